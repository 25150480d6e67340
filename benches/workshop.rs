//! Builds the peers, with the Verilator and the compiler flags that lcdsim's own models have.

use std::ffi::OsStr;
use std::fs;
use std::hash::{DefaultHasher, Hash, Hasher};
use std::path::{Path, PathBuf};
use std::process::Command;

use lcdsim::cosim::{
    self, CXX_FLAGS, VERILATOR_FLAGS, Verilator, generated_sources, trim_evaluation,
};

use crate::traffic::Traffic;
use crate::{Result, process};

const RUNTIME: [&str; 6] = ["", "_threads", "_timing", "_vcd_c", "_dpi", "_vpi"];

pub struct Workshop {
    pub verilator: Verilator,
    root: PathBuf,
}

/// What a Verilated program is made from.
#[derive(Default)]
pub struct Recipe {
    pub top: &'static str,
    pub sources: Vec<PathBuf>,
    pub verilator_flags: Vec<&'static str>,
    /// None if Verilator writes it.
    pub main: Option<PathBuf>,
    pub link_flags: Vec<String>,
    /// Whether its evaluation is trimmed as lcdsim trims its own.
    pub is_trimmed: bool,
}

/// A file of the checkout.
pub fn source(path: &str) -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).join(path)
}

/// The built-in RTL, in the peers' top module.
pub fn built_in_sources() -> Result<Vec<PathBuf>> {
    let files = fs::read_dir(source("rtl"))?.map(|entry| Ok(entry?.path()));
    let mut files = files.collect::<Result<Vec<_>>>()?;
    files.retain(|file| file.extension() == Some(OsStr::new("sv")));
    files.sort_by_key(|file| (!file.ends_with("lcd_pkg.sv"), file.clone()));
    files.push(source("benches/designs/built_in.sv"));
    Ok(files)
}

impl Workshop {
    pub fn open() -> Result<Self> {
        let root = Path::new(env!("CARGO_TARGET_TMPDIR")).join("bench");
        Ok(Self { verilator: cosim::verilator()?, root })
    }

    /// Kept from run to run, so that nothing is compiled twice.
    pub fn folder(&self, name: &str) -> Result<PathBuf> {
        let folder = self.root.join(name.replace(|c: char| !c.is_ascii_alphanumeric(), "-"));
        fs::create_dir_all(&folder)?;
        Ok(folder)
    }

    /// A folder with the traffic, and with the built-in driver's constants for it.
    pub fn folder_for(&self, name: &str, traffic: Traffic) -> Result<PathBuf> {
        let Traffic { chip, bus, vdd, .. } = traffic;
        let folder = self.folder(name)?;
        let params = ["params", "--clock", "50MHz", "--chip", chip, "--bus", bus, "--vdd", vdd];
        let params = process::run(self.lcdsim(&folder).args(params))?.printed;
        fs::write(folder.join("params.vh"), params)?;
        fs::write(folder.join("traffic.hex"), traffic.hex())?;
        Ok(folder)
    }

    pub fn lcdsim(&self, folder: &Path) -> Command {
        let mut command = Command::new(env!("CARGO_BIN_EXE_lcdsim"));
        command.current_dir(folder).env("LCDSIM_CACHE", self.root.join("cache"));
        command
    }

    /// As in lcdsim, the model and its loop are one unit, so that the compiler can inline it.
    pub fn build(&self, folder: &Path, recipe: &Recipe) -> Result<PathBuf> {
        let model = folder.join("model");
        if model.exists() {
            fs::remove_dir_all(&model)?;
        }
        let mut verilate = self.verilator.command();
        verilate.current_dir(folder).args(VERILATOR_FLAGS).args(&recipe.verilator_flags);
        verilate.args(["--x-assign", "fast", "-Wno-fatal", "--prefix", "Vtop", "--Mdir", "model"]);
        process::run(verilate.args(["--top-module", recipe.top]).args(&recipe.sources))?;
        if recipe.is_trimmed {
            trim_evaluation(&model, "Vtop")?;
        }

        let mut compile = self.compiler();
        let traces = u8::from(recipe.verilator_flags.contains(&"--trace"));
        compile.arg(format!("-DVM_TRACE={traces}")).arg("-I").arg(&model);
        compile.args(self.runtime()?).args(&recipe.link_flags).arg("-pthread");
        let sources = [generated_sources(&model)?, Vec::from_iter(recipe.main.clone())].concat();
        compile_once(compile, &sources, folder)
    }

    fn runtime(&self) -> Result<Vec<PathBuf>> {
        let compile = |part| {
            let mut compile = self.compiler();
            compile.arg("-c");
            let source = self.verilator.root.join(format!("include/verilated{part}.cpp"));
            compile_once(compile, &[source], &self.folder("runtime")?)
        };
        RUNTIME.into_iter().map(compile).collect()
    }

    /// The peers keep Verilator's own runtime. cocotb gives it the time, and has to see its VPI.
    fn compiler(&self) -> Command {
        let mut command = Command::new(std::env::var_os("CXX").unwrap_or("c++".into()));
        command.args(["-std=c++20", "-O2"]);
        let is_lcdsims_own = |flag: &str| flag.starts_with("-DVL_") || flag.contains("visibility");
        command.args(CXX_FLAGS.iter().filter(|flag| !is_lcdsims_own(flag)));
        for folder in self.verilator.include_folders() {
            command.arg("-I").arg(folder);
        }
        command
    }
}

/// Compiles `sources` as one unit into `folder`, unless that has been done.
fn compile_once(compile: Command, sources: &[PathBuf], folder: &Path) -> Result<PathBuf> {
    let mut digest = DefaultHasher::new();
    format!("{compile:?}").hash(&mut digest);
    for source in sources {
        fs::read(source)?.hash(&mut digest);
    }
    let output = folder.join(format!("built-{:016x}", digest.finish()));
    if !output.exists() {
        let unit = folder.join("unit.cpp");
        fs::write(
            &unit,
            sources.iter().map(|it| format!("#include {it:?}\n")).collect::<String>(),
        )?;
        // The unit goes first, so that it comes before the libraries that it needs.
        let mut command = Command::new(compile.get_program());
        process::run(command.arg(unit).args(compile.get_args()).arg("-o").arg(&output))?;
    }
    Ok(output)
}
