//! The built-in RTL: its sources, and the constants that fit it to a chip, a supply and a clock.

mod constant;
mod driver;
mod listing;
mod mode;
mod receiver;
mod request;
pub mod sources;

pub use constant::{Bound, Constant};
pub use driver::{BusyWait, DriverConfig};
pub use listing::Listing;
pub use mode::Field;
pub use receiver::{Demand, ReceiverConfig, check_bridge};
pub use request::Request;
