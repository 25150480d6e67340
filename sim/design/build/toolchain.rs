//! Verilator, the C++ compiler, and all that they make once for every design.

use std::ffi::OsString;
use std::path::{Path, PathBuf};
use std::process::{Command, Output, Stdio};
use std::{env, fs, thread};

use include_dir::{Dir, include_dir};

use super::cache::{Key, Shelf, write};
use crate::cosim::{self, CXX_FLAGS, CXX_SOURCES, Verilator};
use crate::{Error, Result};

/// The modules that a design may instantiate without defining them, one a file.
pub static VENDOR: Dir = include_dir!("$CARGO_MANIFEST_DIR/rtl/vendor");
pub static CHIPS: Dir = include_dir!("$CARGO_MANIFEST_DIR/rtl/chips");

const OWN_SOURCES: [(&str, &str); 3] = [
    ("design.h", include_str!("../cxx/design.h")),
    ("mailbox.h", include_str!("../cxx/mailbox.h")),
    ("mailbox.cpp", include_str!("../cxx/mailbox.cpp")),
];

/// Delays need the coroutines of C++20.
const FLAGS: &[&str] = &[
    "-std=c++20",
    "-fPIC",
    #[cfg(all(target_arch = "x86_64", target_os = "linux"))]
    "-fno-plt",
];
const MODEL_OPTIMISATION: &str = "-O2";
/// Little of the runtime is hot, and it is most of a first build's time.
const RUNTIME_OPTIMISATION: &str = "-O1";

/// How many lines of a compiler's complaint are shown.
const COMPLAINT_LINES: usize = 20;

pub struct Toolchain {
    pub verilator: Verilator,
    /// The program, and any arguments that `CXX` gives with it.
    compiler: Vec<OsString>,
    /// Of the tools and of every embedded file.
    pub key: Key,
    shelf: Shelf,
    /// The embedded C++, and the embedded Verilog in `modules/`.
    pub files: PathBuf,
}

impl Toolchain {
    pub fn find() -> Result<Self> {
        let verilator = cosim::verilator()?;
        let program = fs::metadata(&verilator.program).map(|file| file.len()).unwrap_or_default();
        let key = Key::default()
            .with_all([env!("CARGO_PKG_VERSION"), &verilator.version, &program.to_string()])
            .with_all(embedded().flat_map(|(name, text)| [name.into_bytes(), text.to_vec()]));
        let shelf = Shelf::open("runtime")?;
        let files = shelf.entry(&key.name(), |work| {
            let folder = work.join("files");
            embedded().try_for_each(|(name, text)| write(&folder.join(name), text))?;
            Ok(folder)
        })?;
        let chosen = env::var("CXX").ok().filter(|it| !it.trim().is_empty());
        let compiler = match chosen.unwrap_or_else(|| "c++".into()) {
            path if Path::new(&path).is_file() => vec![path.into()],
            words => words.split_whitespace().map(OsString::from).collect(),
        };
        Ok(Self { verilator, compiler, key, shelf, files })
    }

    /// Of the compiler and its flags, beside all that `key` holds.
    pub fn compiler_key(&self) -> Result<Key> {
        let version = run(self.bare_compiler().arg("--version"))?.stdout;
        let key = self.key.clone().with(version).with(env::consts::ARCH);
        let key = key.with_all(self.compiler.iter().map(|word| word.as_encoded_bytes()));
        let levels = [MODEL_OPTIMISATION, RUNTIME_OPTIMISATION];
        Ok(key.with_all(CXX_FLAGS.iter().chain(FLAGS).chain(&levels)))
    }

    /// Compiles `unit`, and links it with the runtime into the shared object `output`.
    pub fn link(&self, unit: &Path, traced: bool, output: &Path) -> Result<()> {
        let key = self.compiler_key()?.name();
        let object = unit.with_extension("o");
        let runtime = thread::scope(|scope| {
            let runtime = scope.spawn(|| self.runtime(&key, traced));
            let mut compile = self.compiler(MODEL_OPTIMISATION);
            compile.arg("-include").arg(self.precompiled_header(&key)?);
            run(compile.arg("-c").arg(unit).arg("-o").arg(&object))?;
            runtime.join().unwrap_or_else(|panic| std::panic::resume_unwind(panic))
        })?;
        let mut link = self.bare_compiler();
        run(link.args(["-shared", "-pthread", "-o"]).arg(output).arg(object).args(runtime))
            .map(drop)
    }

    fn runtime(&self, key: &str, traced: bool) -> Result<Vec<PathBuf>> {
        let core = ("core", self.files.join("mailbox.cpp"));
        let trace = ("trace", self.verilator.root.join("include/verilated_vcd_c.cpp"));
        let compile = |(name, source): (&str, PathBuf)| {
            self.shelf.entry(&format!("{key}-{name}.o"), |work| {
                let object = work.join("runtime.o");
                run(self
                    .compiler(RUNTIME_OPTIMISATION)
                    .arg("-c")
                    .arg(source)
                    .arg("-o")
                    .arg(&object))?;
                Ok(object)
            })
        };
        [core].into_iter().chain(traced.then_some(trace)).map(compile).collect()
    }

    /// Parsing Verilator's headers is most of the time that a small design takes to compile.
    fn precompiled_header(&self, key: &str) -> Result<PathBuf> {
        let folder = self.shelf.entry(&format!("{key}-header"), |work| {
            let folder = work.join("header");
            // A compiler that cannot use the precompiled form reads this instead.
            write(&folder.join("all.h"), "#include <design.h>\n")?;
            let mut compile = self.compiler(MODEL_OPTIMISATION);
            compile.args(["-x", "c++-header"]).arg(self.files.join("design.h"));
            run(compile.arg("-o").arg(folder.join("all.h.gch")))?;
            Ok(folder)
        })?;
        Ok(folder.join("all.h"))
    }

    fn bare_compiler(&self) -> Command {
        let mut command = Command::new(&self.compiler[0]);
        command.args(&self.compiler[1..]);
        command
    }

    fn compiler(&self, optimisation: &str) -> Command {
        let mut command = self.bare_compiler();
        command.args(CXX_FLAGS).args(FLAGS).arg(optimisation);
        for folder in [self.files.clone()].into_iter().chain(self.verilator.include_folders()) {
            command.arg("-I").arg(folder);
        }
        command
    }
}

fn embedded() -> impl Iterator<Item = (String, &'static [u8])> {
    let cxx = CXX_SOURCES.into_iter().chain(OWN_SOURCES);
    let modules = VENDOR.files().chain(CHIPS.files());
    cxx.map(|(name, text)| (name.to_owned(), text.as_bytes()))
        .chain(modules.map(|file| (format!("modules/{}", file.path().display()), file.contents())))
}

fn run(compiler: &mut Command) -> Result<Output> {
    let name = compiler.get_program().to_string_lossy().into_owned();
    let output = compiler.stdin(Stdio::null()).output().map_err(|cause| {
        Error::new(format!("cannot run the C++ compiler `{name}`: {cause}"))
            .help("install g++ 11 or clang 14, or a newer one, or name yours in CXX")
    })?;
    if output.status.success() {
        return Ok(output);
    }
    let complaint = String::from_utf8_lossy(&output.stderr);
    let lines: Vec<_> = complaint.lines().take(COMPLAINT_LINES).collect();
    Err(Error::new(format!("`{name}` failed ({})\n{}", output.status, lines.join("\n"))))
}
