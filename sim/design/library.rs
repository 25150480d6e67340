//! A compiled design, loaded. `cxx/mailbox.cpp` is the other side of these calls.

#![allow(unsafe_code)]

use std::ffi::{CStr, CString, c_char};
use std::path::Path;

use super::sources::Sources;
use crate::cosim::Factory;
use crate::{Error, Result};

type Begin = unsafe extern "C" fn(*const c_char, *const c_char, bool);
type Remarks = unsafe extern "C" fn() -> *const c_char;
type FlushTrace = unsafe extern "C" fn();

pub struct Library {
    pub factory: Factory,
    begin: Begin,
    remarks: Remarks,
    flush_trace: FlushTrace,
    /// Keeps the three functions loaded.
    _code: libloading::Library,
}

impl Library {
    pub fn load(path: &Path) -> Result<Self> {
        let failed = |cause| Error::io("load", path, cause);
        let factory = Factory::load(path)?;
        // SAFETY: the factory has just loaded the same object, so this runs no code.
        let code = unsafe { libloading::Library::new(path) }.map_err(failed)?;
        // SAFETY: `mailbox.cpp` defines these with these types, and `code` is kept beside them.
        let (begin, remarks, flush_trace) = unsafe {
            (
                *code.get::<Begin>(b"lcdsim_begin").map_err(failed)?,
                *code.get::<Remarks>(b"lcdsim_remarks").map_err(failed)?,
                *code.get::<FlushTrace>(b"lcdsim_flush_trace").map_err(failed)?,
            )
        };
        Ok(Self { factory, begin, remarks, flush_trace, _code: code })
    }

    /// Prepares this thread for the next model. A muted one neither prints nor writes files.
    pub fn begin(&self, sources: &Sources, trace: Option<&Path>, muted: bool) -> Result<()> {
        let bytes = |path: &Path| path.as_os_str().as_encoded_bytes().to_vec();
        let folders: Vec<_> =
            [&sources.base].into_iter().chain(&sources.folders).map(|it| bytes(it)).collect();
        let folders = CString::new(folders.join(&b'\n')).map_err(Error::new)?;
        let trace = CString::new(trace.map(bytes).unwrap_or_default()).map_err(Error::new)?;
        // SAFETY: both strings outlive the call, which copies them.
        unsafe { (self.begin)(folders.as_ptr(), trace.as_ptr(), muted) };
        Ok(())
    }

    /// What follows `kind` in each remark that this thread's latest model has made.
    pub fn remarks(&self, kind: &str) -> Vec<String> {
        // SAFETY: the string is this thread's own, and no model runs before it is copied.
        let remarks = unsafe { CStr::from_ptr((self.remarks)()) }.to_string_lossy().into_owned();
        let wanted = remarks.lines().filter_map(|line| line.strip_prefix(kind)?.strip_prefix(' '));
        wanted.map(str::to_owned).collect()
    }

    /// Writes out what this thread's model has traced so far.
    pub fn flush_trace(&self) {
        // SAFETY: it takes nothing, and does nothing unless a traced model is alive.
        unsafe { (self.flush_trace)() }
    }
}
