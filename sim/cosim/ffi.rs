//! The boundary with C++, which `sim/cxx/model.h` mirrors.
//!
//! Every design sits in a Verilog wrapper with these ports, so that one clock loop serves all:
//!
//! ```text
//! input  [7:0]  clocks_i                 bit 0 is the main clock
//! input  [63:0] controls_i               the reset and other inputs that change at set times
//! input  [63:0] lcd_i, lcd_driven_i      what a chip puts on the pins that the design drives
//! output [63:0] lcd_o, lcd_oe_o          what the design puts on them
//! input  [63:0] host_i, host_driven_i    what a host puts on the pins that the design receives
//! output [63:0] host_o, host_oe_o        what the design puts on them
//! input  [63:0] request_i                see `handshake.rs`
//! output [63:0] response_o
//! ```
//!
//! Pins are placed as in [`Pins`]. Any change of an output returns to Rust, so a wrapper keeps the
//! bits that nobody reads at 0.

#![allow(unsafe_code)]

use std::ffi::{CStr, c_void};
use std::path::Path;
use std::sync::Arc;

use cxx::{ExternType, UniquePtr, kind, type_id};
use lcdsim_bfm::pins::Pins;

use crate::{Error, Result};

pub const MAX_CLOCKS: usize = 8;

/// Two-state pins, and which of them are driven.
#[repr(C)]
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Wires {
    pub levels: u64,
    pub driven: u64,
}

impl Wires {
    #[inline]
    pub fn pins(self) -> Pins {
        Pins::driven(self.levels, self.driven)
    }

    /// What `wires` bring to a design that drives `own`.
    #[inline]
    pub(super) fn arriving(wires: Pins, own: Self) -> Self {
        Self { levels: wires.high & !own.driven, driven: !wires.floating & !own.driven }
    }
}

#[repr(C)]
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Inputs {
    pub lcd: Wires,
    pub host: Wires,
    pub request: u64,
    pub controls: u64,
}

#[repr(C)]
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Outputs {
    pub lcd: Wires,
    pub host: Wires,
    pub response: u64,
}

/// Half a period is `whole + fraction / modulus` picoseconds.
#[repr(C)]
#[derive(Clone, Copy, Debug, Default)]
pub struct Clock {
    pub until_edge: u64,
    pub whole: u64,
    pub fraction: u64,
    pub modulus: u64,
    pub carried: u64,
}

/// Whether a design goes on.
#[repr(u8)]
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Status {
    #[default]
    Running,
    /// It called `$finish`.
    Finished,
    /// It called `$stop` or `$fatal`, failed an assertion, or never settled.
    Failed,
}

#[repr(C)]
#[derive(Debug, Default)]
pub struct State {
    pub inputs: Inputs,
    pub outputs: Outputs,
    pub clocks: [Clock; MAX_CLOCKS],
    pub clock_count: u8,
    pub status: Status,
}

// SAFETY: `lcdsim::State` has the same fields in the same order, and all are plain integers.
unsafe impl ExternType for State {
    type Id = type_id!("lcdsim::State");
    type Kind = kind::Trivial;
}

#[cxx::bridge(namespace = "lcdsim")]
mod bridge {
    // SAFETY: a model keeps no reference past a call, and lets no exception out.
    unsafe extern "C++" {
        include!("model.h");

        type State = super::State;
        type Model;

        /// # Safety
        ///
        /// `factory` is the address of a `lcdsim::Factory` that stays loaded while the model lives.
        unsafe fn create(factory: usize) -> UniquePtr<Model>;

        fn settle(self: Pin<&mut Model>, state: &mut State);
        fn advance(self: Pin<&mut Model>, state: &mut State, span: u64) -> u64;
        fn last_words(self: &Model) -> *const c_char;
        fn configure(self: Pin<&mut Model>, index: usize, word: u32);
    }
}

type Create = unsafe extern "C" fn() -> *mut c_void;

// SAFETY: the build script defines each with `LCDSIM_EXPORT`, which gives it this type.
unsafe extern "C" {
    fn lcdsim_create_driver() -> *mut c_void;
    fn lcdsim_create_wishbone() -> *mut c_void;
    fn lcdsim_create_receiver() -> *mut c_void;
    fn lcdsim_create_bridge() -> *mut c_void;
}

/// A compiled design, from which any thread can make models.
#[derive(Clone, Debug)]
pub struct Factory {
    create: Create,
    library: Option<Arc<libloading::Library>>,
}

impl Factory {
    pub(super) const DRIVER: Self = Self::built_in(lcdsim_create_driver);
    pub(super) const WISHBONE: Self = Self::built_in(lcdsim_create_wishbone);
    pub(super) const RECEIVER: Self = Self::built_in(lcdsim_create_receiver);
    pub(super) const BRIDGE: Self = Self::built_in(lcdsim_create_bridge);

    const fn built_in(create: Create) -> Self {
        Self { create, library: None }
    }

    /// Loads a shared object that was built from `clocked.h` and exports `lcdsim_create`.
    pub fn load(path: &Path) -> Result<Self> {
        let failed = |cause| Error::io("load", path, cause);
        // SAFETY: the object is one that lcdsim compiled, whose initialisers are Verilator's.
        let library = unsafe { libloading::Library::new(path) }.map_err(failed)?;
        // SAFETY: `LCDSIM_EXPORT` gives the function this type, and `library` is kept beside it.
        let create = *unsafe { library.get::<Create>(b"lcdsim_create") }.map_err(failed)?;
        Ok(Self { create, library: Some(Arc::new(library)) })
    }

    pub(super) fn model(&self) -> Result<Model> {
        // SAFETY: `create` is a factory, and the model holds on to the library that it is in.
        let model = unsafe { bridge::create(self.create as usize) };
        if model.is_null() {
            return Err(Error::new("the design cannot be made: it may be too big for memory"));
        }
        Ok(Model { model, _library: self.library.clone() })
    }
}

/// One instance of a design.
pub(super) struct Model {
    model: UniquePtr<bridge::Model>,
    /// After `model`, so that its code is still there when it is dropped.
    _library: Option<Arc<libloading::Library>>,
}

impl Model {
    #[inline]
    pub fn get(&mut self) -> std::pin::Pin<&mut bridge::Model> {
        self.model.pin_mut()
    }

    pub fn last_words(&self) -> String {
        // SAFETY: it is a string of the model's own, which nothing changes while it is borrowed.
        let words = unsafe { CStr::from_ptr(self.model.last_words()) };
        words.to_string_lossy().trim_end().to_owned()
    }
}
