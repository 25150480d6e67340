//! Walks a program, and turns its statements into the steps of a host.

use std::collections::{BTreeMap, VecDeque};

use super::lowering::{LONGEST_BURST, Lowering};
use super::{Action, Change, Statement, Step, Vector};
use crate::bus::Direction;
use crate::pins::Pin;
use crate::transfer::Kind;

/// A `repeat` that is playing.
#[derive(Clone, Copy)]
struct Loop {
    /// The index of its first statement.
    body: usize,
    plays_left: u64,
}

/// The steps of a vector.
pub struct Steps {
    vector: Vector,
    /// The next statement, and the next value in it.
    index: usize,
    item: usize,
    line: u32,
    loops: Vec<Loop>,
    lowering: Lowering,
    ready: VecDeque<Action>,
    stimuli: BTreeMap<Pin, u32>,
    /// Whether the open frame has more to come after a pause. Known until the next access.
    frame_continues: Option<bool>,
}

impl Steps {
    pub(super) fn new(vector: Vector) -> Self {
        let setup = vector.host_setup();
        // An external clock's pin floats until it is used, as on a board without one.
        let wires = setup.bus.pins.iter();
        let stimuli =
            wires.filter(|wire| wire.direction == Direction::Stimulus && wire.pin != Pin::Osc);
        Self {
            index: 0,
            item: 0,
            line: 1,
            loops: Vec::new(),
            lowering: Lowering::new(setup),
            ready: stimuli.map(|wire| Action::Stimulate(wire.pin, 0)).collect(),
            stimuli: BTreeMap::new(),
            frame_continues: None,
            vector,
        }
    }

    /// Plays one value or one statement, and says whether there was one.
    #[inline]
    fn advance(&mut self) -> bool {
        let statements = &self.vector.0.program.statements;
        let (lowering, ready) = (&mut self.lowering, &mut self.ready);
        let Some((line, statement)) = statements.get(self.index) else {
            lowering.close(ready);
            return !ready.is_empty();
        };
        let next = follow(statement, self.index, &mut self.loops);
        let action = match *statement {
            Statement::Repeat(_) | Statement::EndRepeat => None,
            Statement::Write(..) | Statement::Read(..) | Statement::Nibbles(_) => {
                if let Some(bytes) = lowering.unpaired_data(statement, self.item) {
                    lowering.announce(paired(bytes, statements, next, &self.loops), ready);
                }
                lowering.transfer(statement, self.item, ready);
                (self.line, self.frame_continues, self.item) = (*line, None, self.item + 1);
                if self.item < statement.steps() {
                    return true;
                }
                None
            }
            Statement::Reset => Some(Action::Reset),
            Statement::Recover => Some(Action::Recover),
            Statement::Wait(time) => Some(Action::Wait(time)),
            Statement::Expect(_) => Some(Action::Expect(self.index)),
            Statement::Stimulate { pin, mask, change } => {
                let levels = self.stimuli.entry(pin).or_default();
                *levels = match change {
                    Change::Clear => *levels & !mask,
                    Change::Set => *levels | mask,
                    Change::Toggle => *levels ^ mask,
                };
                Some(Action::Stimulate(pin, *levels))
            }
        };
        if let Some(action) = action {
            let (index, loops) = (self.index, &self.loops);
            let stays_open = self.vector.setup().bus.commands_open_frames()
                && !matches!(action, Action::Reset | Action::Recover)
                && *self.frame_continues.get_or_insert_with(|| continues(statements, index, loops));
            if !stays_open {
                lowering.close(ready);
            }
            ready.push_back(action);
            self.line = *line;
        }
        (self.index, self.item) = (next, 0);
        true
    }
}

/// The index of the statement that plays after this one.
#[inline]
fn follow(statement: &Statement, index: usize, loops: &mut Vec<Loop>) -> usize {
    match *statement {
        Statement::Repeat(count) => loops.push(Loop { body: index + 1, plays_left: count - 1 }),
        Statement::EndRepeat => {
            if let Some(done) = loops.pop().filter(|done| done.plays_left > 0) {
                loops.push(Loop { plays_left: done.plays_left - 1, ..done });
                return done.body;
            }
        }
        _ => {}
    }
    index + 1
}

/// Adds to `bytes` the data that follows at once, from `index` on, until the sum is even. A length
/// command starts a column afresh, so it must not come between a column's two bytes.
fn paired(
    mut bytes: usize,
    statements: &[(u32, Statement)],
    mut index: usize,
    loops: &[Loop],
) -> usize {
    let mut loops = loops.to_vec();
    while let Some((_, statement)) = statements.get(index)
        && bytes % 2 == 1
        && bytes < LONGEST_BURST
    {
        match statement {
            Statement::Write(Kind::Data, values) => bytes += values.len(),
            Statement::Repeat(_) | Statement::EndRepeat => {}
            _ => break,
        }
        index = follow(statement, index, &mut loops);
    }
    bytes
}

/// Whether the next statement to use the bus, from `index` on, belongs to the open frame.
fn continues(statements: &[(u32, Statement)], index: usize, loops: &[Loop]) -> bool {
    let verdict = |(_, statement): &(u32, Statement)| match statement {
        Statement::Write(Kind::Command, _) | Statement::Reset | Statement::Recover => Some(false),
        Statement::Write(..) | Statement::Read(..) => Some(true),
        _ => None,
    };
    let (mut playing, mut entered) = (loops.iter().rev(), 0);
    let ahead = (index..statements.len()).find_map(|index| match statements[index].1 {
        Statement::Repeat(_) => {
            entered += 1;
            None
        }
        Statement::EndRepeat if entered > 0 => {
            entered -= 1;
            None
        }
        Statement::EndRepeat => {
            let again = playing.next().filter(|playing| playing.plays_left > 0)?;
            statements[again.body..index].iter().find_map(verdict)
        }
        _ => verdict(&statements[index]),
    });
    ahead.unwrap_or(false)
}

impl Iterator for Steps {
    type Item = Step;

    #[inline]
    fn next(&mut self) -> Option<Step> {
        while self.ready.is_empty() && self.advance() {}
        self.ready.pop_front().map(|action| Step { line: self.line, action })
    }
}
