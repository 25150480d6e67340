//! The vector language.

mod form;
mod statement;
mod step;

pub use form::{Arguments, Change, Expansion, Form, Operand};
pub use statement::Expectation;
use statement::Statement;
pub use step::{Access, Action, Step};
