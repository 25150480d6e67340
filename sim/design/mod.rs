//! A user's own RTL.

pub mod api;
