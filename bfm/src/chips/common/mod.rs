//! What several chips share: display RAM in pages, the LCD supply, and common findings.

pub mod concerns;
mod drive;
mod picture;
mod ram;
pub mod statements;

pub use drive::{Circuits, Drive, DriveWatch, LCD_SUPPLY, REGULATOR, rises};
pub use picture::{PANEL_SEGMENTS, Panel, PictureWatch};
pub use ram::{Layout, Ram};

use crate::Time;
use crate::log::Log;
use crate::transfer::{Kind, Transfer};

/// `on` or `off`.
pub const fn on_off(on: bool) -> &'static str {
    if on { "on" } else { "off" }
}

/// The first byte of a two-byte instruction, while the chip waits for the second.
#[derive(Clone, Copy, Debug, Default)]
pub struct Pending(pub Option<u8>);

impl Pending {
    /// A status read may come between the two bytes, and display data may not.
    #[inline]
    pub fn check(self, transfer: Transfer, log: &mut Log) {
        if let (Some(first), Kind::Data | Kind::Read) = (self.0, transfer.kind) {
            log.flag(concerns::UNFINISHED_INSTRUCTION, transfer.at, || {
                format!(
                    "display data comes between command {first:#04X} and its second byte; \
                     send that byte as a command too"
                )
            });
        }
    }

    pub fn finish(self, at: Time, log: &mut Log) {
        if let Some(first) = self.0 {
            log.flag(concerns::UNFINISHED_INSTRUCTION, at, || {
                format!("command {first:#04X} takes a second byte, which never came")
            });
        }
    }
}

pub fn flag_test(code: u8, at: Time, log: &mut Log) {
    log.flag(concerns::TEST_COMMAND, at, || {
        let chip = if code == 0xF8 { "; a driver for the ST7565 sets its booster so" } else { "" };
        format!("{code:#04X} is a factory test command, which must not be used{chip}")
    });
}

pub fn flag_undefined(code: u8, at: Time, log: &mut Log) {
    let part = log.setup().part;
    log.flag(concerns::UNDEFINED_COMMAND, at, || {
        format!("the {} has no command {code:#04X}; is the driver for another chip?", part.title())
    });
}
