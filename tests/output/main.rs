//! What runs print and write.

#[path = "../common/mod.rs"]
mod common;

mod ci;
mod folder;
mod html;
mod picture;
mod scratch;
mod terminal;
mod wave;
