//! From sources to a shared object, in two cached steps. The first finds the ports, from which the
//! wrapper is written. The second compiles the design inside that wrapper.

mod cache;
mod delays;
mod diagnosis;
mod stage;
mod toolchain;

use std::fs;
use std::path::{Path, PathBuf};

use serde::{Deserialize, Serialize};

use cache::{Key, Shelf, write};
use stage::{Languages, MODULES, Stage};
use toolchain::Toolchain;

use super::library::Library;
use super::ports::Module;
use super::sources::Sources;
use super::wrapper;
use crate::cosim::{generated_sources, trim_evaluation};
use crate::{Error, Result};

/// The stand-ins that make clocks are built on this module, which has delays.
const OSCILLATOR: &str = "lcdsim_oscillator.sv";
/// Every chip module is built on this one.
const CHIP: &str = "lcdsim_chip.sv";
/// Inlining more generated C++ than this would cost compile time, and gain little.
const MOST_BYTES_INLINED: u64 = 100_000;

/// What the first step finds.
#[derive(Serialize, Deserialize)]
struct Outline {
    module: Module,
    languages: Languages,
    /// The includes and modules that Verilator found by itself, and their digest.
    found: Vec<String>,
    fingerprint: String,
}

/// A design whose ports are known.
pub struct Elaborated {
    toolchain: Toolchain,
    shelf: Shelf,
    stage: Stage,
    outline: Outline,
}

impl Elaborated {
    pub fn new(sources: Sources) -> Result<Self> {
        let (toolchain, shelf) = (Toolchain::find()?, Shelf::open("designs")?);
        let stage = Stage::new(sources)?;
        let name = stage.add_to(toolchain.key.clone()).name() + ".json";
        let stored = fs::read(shelf.path(&name)).ok();
        let stored = stored.and_then(|json| serde_json::from_slice::<Outline>(&json).ok());
        let outline = match stored.filter(|it| it.fingerprint == stage.fingerprint(&it.found)) {
            Some(outline) => outline,
            None => {
                let outline = elaborate(&stage, &toolchain, shelf.work_folder()?.path())?;
                shelf.store(&name, &serde_json::to_vec(&outline).map_err(Error::new)?)?;
                outline
            }
        };
        let mut design = Self { toolchain, shelf, stage, outline };
        if design.is_testbench() {
            design.stage.rewrite(delays::widen);
        }
        Ok(design)
    }

    pub fn module(&self) -> &Module {
        &self.outline.module
    }

    pub fn sources(&self) -> &Sources {
        &self.stage.sources
    }

    /// Whether it holds a chip module and has no ports, as a testbench does.
    pub fn is_testbench(&self) -> bool {
        self.module().ports.is_empty() && self.uses(CHIP)
    }

    /// Whether it holds a stand-in for an oscillator or a PLL.
    pub fn makes_clocks(&self) -> bool {
        self.uses(OSCILLATOR)
    }

    fn uses(&self, file: &str) -> bool {
        self.outline.found.iter().any(|found| found == file)
    }

    /// A message of the running design, with the user's own paths in it.
    pub fn translate(&self, message: &str) -> String {
        self.stage.translate(message)
    }

    /// Compiles the design inside `wrapper`, or a testbench by itself.
    pub fn compile(&self, wrapper: Option<&str>, traced: bool) -> Result<Library> {
        let arguments = self.arguments(wrapper.is_some(), traced);
        let class = self.class(wrapper.is_some(), traced);
        let key: Key = self.stage.add_to(self.toolchain.compiler_key()?);
        let key = key.with(&self.outline.fingerprint).with_all(wrapper).with_all(&arguments);
        let path = self.shelf.entry(&(key.with(&class).name() + ".so"), |work| {
            self.shelf.prune();
            self.build(work, wrapper.unwrap_or_default(), &arguments, &class)
        })?;
        Library::load(&path)
    }

    fn arguments(&self, wrapped: bool, traced: bool) -> Vec<String> {
        let mut arguments = match (wrapped, self.makes_clocks()) {
            (false, _) => vec!["--timing"],
            (true, false) => vec!["--no-timing"],
            (true, true) => vec!["--timing", "delays.vlt"],
        };
        arguments.extend(traced.then_some(["--trace", "--trace-underscore"]).into_iter().flatten());
        if !wrapped {
            return [owned(&arguments), top_arguments(self.sources())].concat();
        }
        owned(&[&arguments[..], &["wrapper.sv", "--top-module", wrapper::TOP]].concat())
    }

    /// The model's class in C++.
    fn class(&self, wrapped: bool, traced: bool) -> String {
        let mut top = if traced { "lcdsim::Traced<Vtop>" } else { "Vtop" }.to_owned();
        if !wrapped {
            top = format!("lcdsim::Testbench<{top}, lcdsim_chip_answer>");
        }
        let delays = !wrapped || self.makes_clocks();
        format!("lcdsim::Design<{top}, {delays}>")
    }

    fn build(
        &self,
        work: &Path,
        wrapper: &str,
        arguments: &[String],
        class: &str,
    ) -> Result<PathBuf> {
        let Self { stage, toolchain, outline, .. } = self;
        stage.lay_out(work, toolchain)?;
        write(&work.join("wrapper.sv"), wrapper)?;
        // Synthesis ignores a design's delays, so only those of the stand-ins count.
        let delays = "`verilator_config\ntiming_off -file \"lcdsim-folder*\"\n";
        write(&work.join("delays.vlt"), delays)?;
        (stage.verilate(work, toolchain, &outline.languages, arguments)?)
            .map_err(|printed| diagnosis::explain(&printed, stage))?;
        if stage.fingerprint(&outline.found) != outline.fingerprint {
            return Err(Error::new("a file of the design changed while it was being compiled"));
        }

        let model = work.join("model");
        trim_evaluation(&model, "Vtop").map_err(|cause| Error::io("write", &model, cause))?;
        let (mut unit, mut bytes) = (String::new(), 0);
        for source in generated_sources(&model).map_err(|cause| Error::io("read", &model, cause))? {
            unit += &format!("#include {:?}\n", source.file_name().unwrap_or_default());
            bytes += fs::metadata(&source).map_or(0, |file| file.len());
        }
        unit += &match bytes < MOST_BYTES_INLINED {
            true => format!("LCDSIM_EXPORT(lcdsim_create, lcdsim::Inlined<{class}>)\n"),
            false => format!("LCDSIM_EXPORT(lcdsim_create, {class})\n"),
        };
        let (source, object) = (model.join("unit.cc"), work.join("design.so"));
        write(&source, unit)?;
        toolchain.link(&source, arguments.iter().any(|it| it == "--trace"), &object)?;
        Ok(object)
    }
}

fn owned(words: &[&str]) -> Vec<String> {
    words.iter().map(|&word| word.to_owned()).collect()
}

fn top_arguments(sources: &Sources) -> Vec<String> {
    let top = sources.top.iter().flat_map(|top| ["--top-module".to_owned(), top.clone()]);
    top.chain(sources.params.iter().map(|(name, value)| format!("-G{name}={value}"))).collect()
}

fn elaborate(stage: &Stage, toolchain: &Toolchain, work: &Path) -> Result<Outline> {
    stage.lay_out(work, toolchain)?;
    let languages = find_languages(stage, toolchain, work)?;
    let model = work.join("model");
    let read = |path: &Path| fs::read_to_string(path).map_err(|it| Error::io("read", path, it));
    let files = generated_sources(&model).map_err(|cause| Error::io("read", &model, cause))?;
    let is_trace =
        |file: &&PathBuf| file.file_name().is_some_and(|it| it.to_string_lossy().contains("Trace"));
    let trace = files.iter().filter(is_trace).map(|file| read(file)).collect::<Result<String>>()?;
    let module = Module::parse(stage.sources.top.as_deref(), &read(&model.join("Vtop.h"))?, &trace)
        .ok_or_else(|| Error::new("cannot tell which module is the top").help("give --top"))?;
    let found = stage::found_files(work, toolchain)?;
    Ok(Outline { module, languages, fingerprint: stage.fingerprint(&found), found })
}

/// Tries each file as SystemVerilog, and as Verilog-2005 if that is a syntax error.
fn find_languages(stage: &Stage, toolchain: &Toolchain, work: &Path) -> Result<Languages> {
    let flags = ["--timing", "--trace", "--trace-depth", "1", "--trace-underscore"];
    let arguments = [owned(&flags), top_arguments(&stage.sources)].concat();
    let mut languages = Languages::default();
    let mut previous: Option<String> = None;
    loop {
        let Err(printed) = stage.verilate(work, toolchain, &languages, &arguments)? else {
            return Ok(languages);
        };
        let Some((file, line)) = diagnosis::syntax_error(&printed) else {
            return Err(diagnosis::explain(&printed, stage));
        };
        // In a file that is wrong in both languages, the one that reads further is its own.
        if let Some(earlier) = previous.as_deref()
            && let Some((_, reached)) = diagnosis::syntax_error(earlier).filter(|it| it.0 == file)
        {
            return Err(diagnosis::explain(if line > reached { &printed } else { earlier }, stage));
        }
        if !fall_back(&mut languages, stage, file) {
            return Err(diagnosis::explain(&printed, stage));
        }
        previous = Some(printed);
    }
}

/// Takes `file` for Verilog-2005, and says whether that is news. A file that is no source was
/// included or found, and takes its language from the `.v` files.
fn fall_back(languages: &mut Languages, stage: &Stage, file: &str) -> bool {
    match stage.source_labelled(file) {
        Some(index) if languages.old_sources.contains(&index) => false,
        Some(index) => {
            languages.old_sources.push(index);
            true
        }
        None if languages.old_libraries || file.starts_with(MODULES) => false,
        None => {
            let files = stage.sources.files.iter().enumerate();
            let old = files.filter(|(_, file)| super::sources::has_extension(file, &["v"]));
            languages.old_sources.extend(old.map(|(index, _)| index));
            languages.old_libraries = true;
            true
        }
    }
}
