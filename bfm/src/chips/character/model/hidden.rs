//! Says what DDRAM holds beyond the screen, since the pins do not show which panel is fitted.

use super::Model;
use crate::chips::character::memory::{Ram, SECOND_LINE};
use crate::chips::character::registers::Layout;
use crate::chips::character::{Variant, charset};

impl Model {
    pub(super) fn hidden_text(&self) -> Option<String> {
        let runs = self.hidden_runs();
        let quoted = runs.iter().map(|(address, text)| format!("\"{text}\" at {address:#04X}"));
        let (quoted, size) = (quoted.collect::<Vec<_>>().join(", "), self.view().size());
        let advice = self.advice(&runs);
        (!runs.is_empty())
            .then(|| format!("DDRAM holds text beyond the {size} screen: {quoted}{advice}"))
    }

    /// Each stretch of addresses that is out of view and not blank, from its first character.
    fn hidden_runs(&self) -> Vec<(u8, String)> {
        let visible: Vec<usize> = self.view().visible_cells().collect();
        let hidden = (0..=0x7F).filter_map(|address| {
            let cell = Ram::Ddram.cell(address, self.registers.layout)?;
            let character = charset::decode(self.memory.cells(Ram::Ddram)[cell].value);
            (!visible.contains(&cell)).then_some((address, character))
        });
        let trimmed = |run: &[(u8, char)]| {
            let &(address, _) = run.iter().find(|&&(_, character)| character != ' ')?;
            let text: String = run.iter().map(|&(_, character)| character).collect();
            Some((address, text.trim().to_owned()))
        };
        hidden.collect::<Vec<_>>().chunk_by(|a, b| a.0 + 1 == b.0).filter_map(trimmed).collect()
    }

    fn advice(&self, runs: &[(u8, String)]) -> &'static str {
        let may_be_larger = self.variant == Variant::Hd44780 && !self.panel.is_named();
        match self.registers.layout {
            Layout::TwoLines if may_be_larger => "; give the panel, as `--size 20x4` or `40x2`",
            Layout::TwoLines => "",
            _ if runs.iter().any(|&(address, _)| address >= SECOND_LINE) => {
                "; the chip is in one-line mode, and 0x40 starts a second line only with N (0x08) \
                 in the function setting"
            }
            _ if may_be_larger => "; give the panel, as `--size 40x1`",
            _ => "",
        }
    }
}
