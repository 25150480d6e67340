//! The vector language.

mod expect;
mod form;
mod header;
mod lexer;
mod lowering;
mod parser;
mod sequence;
mod statement;
mod step;
mod syntax;
mod tokens;

use std::path::{Path, PathBuf};
use std::sync::Arc;

pub use form::{Arguments, Change, Expansion, Form, Operand};
use parser::Program;
pub use sequence::Steps;
pub use statement::Expectation;
use statement::Statement;
pub use step::{Access, Action, Step};
pub use syntax::statements;
use tokens::Tokens;

use crate::generate::Fault;
use crate::setup::Setup;
use crate::table::Limits;
use crate::{Options, Result, text};

/// A parsed `.lcd` file, bound to a chip and a bus. It is cheap to clone.
#[derive(Clone, Debug)]
pub struct Vector(Arc<Parsed>);

#[derive(Debug)]
struct Parsed {
    origin: Origin,
    setup: Setup,
    /// The same, with the fault in its limits.
    host_setup: Setup,
    program: Program,
}

/// What a vector was made from, so that it can be made again with a fault.
#[derive(Clone, Debug)]
struct Origin {
    name: String,
    path: Option<PathBuf>,
    source: Arc<str>,
    options: Options,
    fault: Option<Fault>,
}

impl Vector {
    /// Reads a vector file. `options` override its header.
    ///
    /// # Errors
    ///
    /// If the file cannot be read, has a mistake, or asks for what its chip or bus does not have.
    pub fn load(path: impl AsRef<Path>, options: &Options) -> Result<Self> {
        let path = path.as_ref();
        Self::new(Origin {
            name: path.file_stem().unwrap_or_default().to_string_lossy().into_owned(),
            path: Some(path.to_owned()),
            source: text::read(path)?.into(),
            options: options.clone(),
            fault: None,
        })
    }

    /// Parses a vector's text. Files that it names are looked for in the current folder.
    ///
    /// # Errors
    ///
    /// If the text has a mistake, or asks for what its chip or bus does not have.
    pub fn parse(name: &str, source: &str, options: &Options) -> Result<Self> {
        Self::new(Origin {
            name: name.to_owned(),
            path: None,
            source: text::decode(source.as_bytes()).into(),
            options: options.clone(),
            fault: None,
        })
    }

    /// The name that its reports carry: the file's, without folder or extension.
    pub fn name(&self) -> &str {
        &self.0.origin.name
    }

    fn new(origin: Origin) -> Result<Self> {
        let parse = || {
            let folder = origin.path.as_deref().and_then(Path::parent).unwrap_or(Path::new(""));
            let mut tokens = Tokens::new(&origin.source)?;
            let setup = header::parse(&mut tokens, &origin.options, folder)?;
            let mut host_setup = setup.clone();
            if let Some(fault) = origin.fault {
                host_setup.limits = fault.applied_to(&setup)?;
            }
            let program = parser::parse(tokens, &host_setup, folder)?;
            Ok(Self(Arc::new(Parsed { origin: origin.clone(), setup, host_setup, program })))
        };
        parse().map_err(|error: crate::Error| match &origin.path {
            Some(path) => error.in_file(path),
            None => error,
        })
    }
}

#[doc(hidden)]
impl Vector {
    /// The same vector, for a host that misses one limit.
    pub fn with_fault(&self, fault: Fault) -> Result<Self> {
        Self::new(Origin { fault: Some(fault), ..self.0.origin.clone() })
    }

    /// The same traffic, for a chip with other limits.
    pub fn with_limits(&self, limits: Limits) -> Result<Self> {
        let mut vector = Self::new(self.0.origin.clone())?;
        if let Some(parsed) = Arc::get_mut(&mut vector.0) {
            parsed.setup.limits = limits;
        }
        Ok(vector)
    }

    pub fn path(&self) -> Option<&Path> {
        self.0.origin.path.as_deref()
    }

    /// What the vector is judged against.
    pub fn setup(&self) -> &Setup {
        &self.0.setup
    }

    pub(crate) fn host_setup(&self) -> &Setup {
        &self.0.host_setup
    }

    pub(crate) fn fault(&self) -> Option<Fault> {
        self.0.origin.fault
    }

    /// The steps, made one at a time: a `repeat` is never expanded in memory.
    pub fn steps(&self) -> Steps {
        Steps::new(self.clone())
    }

    /// About how many steps there are, for a progress bar.
    pub fn length(&self) -> u64 {
        self.0.program.length
    }
}
