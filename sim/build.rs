//! Turns the built-in RTL into C++ with Verilator, compiles it, and binds it with `cxx`.

mod verilator;

use std::error::Error;
use std::hash::{DefaultHasher, Hash, Hasher};
use std::path::{Path, PathBuf};
use std::process::ExitCode;
use std::{env, fs, thread};

use verilator::{CXX_FLAGS, VERILATOR_FLAGS, Verilator, generated_sources, trim_evaluation};

type Result<T> = std::result::Result<T, Box<dyn Error + Send + Sync>>;

/// Each is `sim/wrappers/NAME_top.sv`, and exports `lcdsim_create_NAME`.
const DESIGNS: &[&str] = &["driver", "wishbone", "receiver", "bridge"];

const BRIDGE: &str = "sim/cosim/ffi.rs";
const CXX: &str = "sim/cxx";
const WRAPPERS: &str = "sim/wrappers";
const RTL: &str = "rtl";

fn main() -> ExitCode {
    match build() {
        Ok(()) => ExitCode::SUCCESS,
        Err(error) => {
            error.to_string().lines().for_each(|line| println!("cargo::error={line}"));
            ExitCode::FAILURE
        }
    }
}

fn build() -> Result<()> {
    println!("cargo::rerun-if-env-changed=VERILATOR_ROOT");
    let package = PathBuf::from(env::var_os("CARGO_MANIFEST_DIR").ok_or("not run by Cargo")?);
    // `cargo package` builds a copy that lies below the checkout.
    let checkouts = package.ancestors().filter(|folder| folder.join("Cargo.toml").is_file());
    let tools: Vec<_> = checkouts.map(|checkout| checkout.join(".tools/verilator")).collect();
    let builder = Builder::new(Verilator::find(&tools)?)?;
    println!("cargo::rustc-env=LCDSIM_BUILT_WITH={}", builder.verilator.root.display());
    for input in [Path::new(BRIDGE), Path::new(CXX), &builder.verilator.program] {
        watch(input);
    }

    let objects = thread::scope(|scope| {
        let builder = &builder;
        let runtime = scope.spawn(|| builder.object("runtime", "#include \"runtime.cpp\"\n", &[]));
        let designs: Vec<_> = DESIGNS.iter().map(|it| scope.spawn(|| builder.design(it))).collect();
        let results = designs.into_iter().chain([runtime]).map(|job| job.join());
        results.map(|result| result.map_err(|_| "a job panicked")?).collect::<Result<Vec<_>>>()
    })?;
    let mut bridge = cxx_build::bridge(BRIDGE);
    bridge.include(CXX).std("c++17").opt_level(2).debug(false).objects(objects);
    Ok(bridge.try_compile("lcdsim_rtl")?)
}

fn watch(path: &Path) {
    println!("cargo::rerun-if-changed={}", path.display());
}

struct Builder {
    verilator: Verilator,
    compiler: cc::Build,
    out: PathBuf,
    /// Objects are kept here under a digest of all that they are made from.
    cache: PathBuf,
}

impl Builder {
    fn new(verilator: Verilator) -> Result<Self> {
        let out = PathBuf::from(env::var_os("OUT_DIR").ok_or("not run by Cargo")?);
        let cache = env::var_os("LCDSIM_BUILD_CACHE").map_or(out.join("cache"), PathBuf::from);
        fs::create_dir_all(&cache)?;
        let mut compiler = cc::Build::new();
        // Unoptimised, a model is ten times slower, and the tests with it.
        compiler.cpp(true).std("c++17").opt_level(2).debug(false).warnings(false);
        compiler.flags(CXX_FLAGS).include(CXX).includes(verilator.include_folders());
        Ok(Self { verilator, compiler, out, cache })
    }

    fn design(&self, name: &str) -> Result<PathBuf> {
        let folder = self.out.join(name);
        self.verilate(name, &folder)?;
        trim_evaluation(&folder, &format!("V{name}_top"))?;
        let mut unit = String::new();
        for source in generated_sources(&folder)? {
            unit +=
                &format!("#include {:?}\n", Path::new(name).join(source.strip_prefix(&folder)?));
        }
        unit += &format!(
            "#include \"built_in.h\"\n\
             LCDSIM_EXPORT(lcdsim_create_{name}, lcdsim::Inlined<lcdsim::BuiltIn<V{name}_top>>)\n"
        );
        self.object(name, &unit, &files(&folder, &["cpp", "h"])?)
    }

    fn verilate(&self, name: &str, folder: &Path) -> Result<()> {
        if folder.exists() {
            fs::remove_dir_all(folder)?;
        }
        let mut command = self.verilator.command();
        command.args(VERILATOR_FLAGS).args(["-DLCDSIM_SKIP", "--x-assign", "fast"]);
        // A newer Verilator's new warning must not stop an installation. `make lint` is strict.
        command.args(["-Wno-fatal", "--top-module", &format!("{name}_top"), "--Mdir"]).arg(folder);
        for sources in [RTL, WRAPPERS].map(Path::new) {
            command.arg("-y").arg(sources);
            files(sources, &["sv", "svh"])?.iter().for_each(|source| watch(source));
        }
        let packages = files(Path::new(RTL), &["sv"])?;
        command.args(packages.iter().filter(|file| file.to_string_lossy().ends_with("_pkg.sv")));
        let output = command.arg(format!("{WRAPPERS}/{name}_top.sv")).output()?;
        if !output.status.success() {
            return Err(String::from_utf8_lossy(&output.stderr).into());
        }
        Ok(())
    }

    /// Compiles `unit`, which includes `generated` and files of `sim/cxx`, unless it is cached.
    fn object(&self, name: &str, unit: &str, generated: &[PathBuf]) -> Result<PathBuf> {
        let compiler = self.compiler.try_get_compiler()?;
        let mut digest = DefaultHasher::new();
        (unit, &self.verilator.version, compiler.path(), compiler.args()).hash(&mut digest);
        compiler.to_command().arg("--version").output()?.stdout.hash(&mut digest);
        for file in files(Path::new(CXX), &["cpp", "h"])?.iter().chain(generated) {
            fs::read(file)?.hash(&mut digest);
        }
        let cached = self.cache.join(format!("{name}-{:016x}.o", digest.finish()));
        if !cached.exists() {
            let source = self.out.join(format!("{name}_unit.cpp"));
            fs::write(&source, unit)?;
            let objects = self.compiler.clone().file(source).try_compile_intermediates()?;
            // Another build may share the cache, and must never see half an object.
            let partial = cached.with_extension(std::process::id().to_string());
            fs::copy(&objects[0], &partial)?;
            fs::rename(partial, &cached)?;
        }
        Ok(cached)
    }
}

/// The files in `folder` with one of `extensions`, in order of name.
fn files(folder: &Path, extensions: &[&str]) -> Result<Vec<PathBuf>> {
    let entries = folder.read_dir()?.map(|entry| Ok(entry?.path()));
    let mut paths = entries.collect::<Result<Vec<_>>>()?;
    paths.retain(|path| extensions.iter().any(|end| path.extension() == Some(end.as_ref())));
    paths.sort();
    Ok(paths)
}
