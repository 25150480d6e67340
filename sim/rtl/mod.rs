//! The built-in RTL: its sources, and the constants that fit it to a chip, a supply and a clock.

mod constant;
mod driver;
mod mode;
mod request;

pub use constant::{Bound, Constant};
pub use driver::{BusyWait, DriverConfig};
pub use mode::Field;
pub use request::Request;
