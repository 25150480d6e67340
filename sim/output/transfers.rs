//! `transfers.csv`: every transfer, and what it meant to the chip.

use std::borrow::Cow;
use std::fs::File;
use std::path::PathBuf;

use lcdsim_bfm::observer::TransferEvent;

use super::files::Staged;
use crate::Result;

const BUFFER_BYTES: usize = 1 << 16;

pub struct Transfers {
    writer: csv::Writer<File>,
    file: Staged,
    written: csv::Result<()>,
}

impl Transfers {
    pub fn create(path: PathBuf) -> Result<Self> {
        let file = Staged::new(path);
        let writer = csv::WriterBuilder::new().buffer_capacity(BUFFER_BYTES).from_path(file.path());
        let mut writer = writer.map_err(|cause| file.error(cause))?;
        let written = writer.write_record(["at_ps", "kind", "value", "meaning"]);
        Ok(Self { writer, file, written })
    }

    pub fn add(&mut self, TransferEvent { transfer, meaning, .. }: &TransferEvent) {
        if self.written.is_ok() {
            let digit = |nibble: u8| b"0123456789ABCDEF"[usize::from(nibble)];
            self.written = self.writer.write_record([
                itoa::Buffer::new().format(transfer.at.as_ps()).as_bytes(),
                transfer.kind.name().as_bytes(),
                &[b'0', b'x', digit(transfer.value >> 4), digit(transfer.value & 0xF)],
                inert(meaning).as_bytes(),
            ]);
        }
    }

    pub fn close(mut self) -> Result<Staged> {
        let flushed = self.written.and_then(|()| Ok(self.writer.flush()?));
        flushed.map_err(|cause| self.file.error(cause))?;
        Ok(self.file)
    }
}

/// A spreadsheet would run a cell that starts like a formula.
fn inert(text: &str) -> Cow<'_, str> {
    match text.trim_start().starts_with(['=', '+', '-', '@']) {
        true => format!("'{text}").into(),
        false => text.into(),
    }
}

#[cfg(test)]
mod tests {
    use super::inert;

    #[test]
    fn a_meaning_that_starts_like_a_formula_is_marked_as_text() {
        assert_eq!(inert("=1+1"), "'=1+1");
        assert_eq!(inert("\t@SUM(A1)"), "'\t@SUM(A1)");
        assert_eq!(inert("data '='"), "data '='");
    }
}
