//! The configuration of `lcd_receiver`, and the clocks at which it works.

use std::collections::BTreeSet;

use lcdsim_bfm::bus::{Bus, Frame, Protocol};
use lcdsim_bfm::rule::Rule;
use lcdsim_bfm::setup::Setup;
use lcdsim_bfm::table::Limits;
use lcdsim_bfm::{chips, list};

use super::constant::margin;
use super::mode::{self, Field};
use crate::{Error, Frequency, Result, Time};

/// The RTL sees a pin's change after at least this many clocks, and at most one more.
const SYNCHRONISER_CLOCKS: u128 = 2;
/// The most clocks from a pin's change to the RTL's reply on a pin.
const REPLY_CLOCKS: u128 = SYNCHRONISER_CLOCKS + 1;

/// The words of `takes_operand`, each named for the first of its 32 commands.
const OPERAND_WORDS: [&str; 8] = [
    "takes_operand_00",
    "takes_operand_20",
    "takes_operand_40",
    "takes_operand_60",
    "takes_operand_80",
    "takes_operand_a0",
    "takes_operand_c0",
    "takes_operand_e0",
];

/// What `lcd_receiver` takes on `cfg_i`.
#[derive(Clone, Debug)]
pub struct ReceiverConfig {
    /// The highest first.
    pub fields: Vec<Field>,
    pub demands: Vec<Demand>,
}

/// A number of the receiver's clocks that has to fit inside one of the chip's limits.
#[derive(Clone, Copy, Debug)]
pub struct Demand {
    pub rule: Rule,
    pub clocks: u128,
    pub within: Time,
}

impl Demand {
    pub fn slack(&self, clock: Frequency) -> Time {
        // A span of clocks is rounded down, and one that starts elsewhere may be a tick longer.
        let span = clock.duration_of(self.clocks);
        let is_exact = clock.cycles_within(span) >= self.clocks;
        self.within - span - if is_exact { Time::ZERO } else { Time::TICK }
    }

    fn slowest_clock(&self, margin: Time) -> Result<Frequency> {
        let Self { rule, within, .. } = *self;
        let room = u128::try_from((within - margin).as_ps()).ok().filter(|&room| room > 0);
        let room = room.ok_or_else(|| {
            Error::new("no clock is fast enough for the receiver")
                .help(format!("`{rule}` is {within}, and the margin is {margin}"))
        })?;
        let second = Time::from_secs(1).as_ps() as u128;
        Ok(Frequency::from_hz((self.clocks * second).div_ceil(room) as u64))
    }
}

impl ReceiverConfig {
    /// Refuses a clock at which some legal host would leave less than [`Setup::margin`].
    pub fn new(setup: &Setup, clock: Frequency) -> Result<Self> {
        let slowest = Self::slowest_clock(setup)?;
        let read_hold = read_hold(setup, clock)?;
        let demands = demands(setup, read_hold.into())?;
        let tightest = demands.iter().min_by_key(|demand| demand.slack(clock));
        if let Some(missed) = tightest.filter(|demand| demand.slack(clock) < margin(setup)) {
            let Demand { rule, clocks, within } = missed;
            let error = Error::new(format!("a clock of {clock} is too slow for the receiver"));
            return Err(error.help(format!(
                "it needs {clocks} × {} inside `{rule}`, which is {within}; use {slowest} or more",
                clock.duration_of(1)
            )));
        }
        Ok(Self { fields: fields(setup, read_hold), demands })
    }

    /// Whether the receiver has this bus.
    pub fn covers(bus: &Bus) -> bool {
        !matches!(bus.frame(), Some(Frame::Shift { .. } | Frame::Acknowledged { .. }))
    }

    pub fn slowest_clock(setup: &Setup) -> Result<Frequency> {
        demands(setup, 0)?.iter().try_fold(Frequency::from_hz(1), |slowest, demand| {
            Ok(slowest.max(demand.slowest_clock(margin(setup))?))
        })
    }

    /// `cfg_i` as Verilator stores it.
    pub fn words(&self) -> Vec<u32> {
        mode::pack(&self.fields)
    }
}

/// Refuses a pair of buses that `lcd_bridge` cannot join.
pub fn check_bridge(host: &Bus, chip: &Bus) -> Result<()> {
    let is_counted = |bus: &Bus| matches!(bus.frame(), Some(Frame::Counted { .. }));
    let why = if !ReceiverConfig::covers(host) || !ReceiverConfig::covers(chip) {
        "it has the 8080, 6800, 4-bit and serial buses"
    } else if is_counted(chip) && !is_counted(host) {
        "it does not make up the length commands that the chip's bus needs"
    } else {
        return Ok(());
    };
    Err(Error::new(format!("the bridge cannot join `{}` to `{}`", host.name, chip.name)).help(why))
}

/// The clocks for which read data has to outlast the synchroniser's delay.
fn read_hold(setup: &Setup, clock: Frequency) -> Result<u8> {
    let hold = setup.limits.min(Rule::ReadHold);
    let margin = if setup.limits.has(Rule::ReadHold) { margin(setup) } else { Time::ZERO };
    let clocks = clock.cycles_covering(hold + margin).saturating_sub(SYNCHRONISER_CLOCKS);
    let most = if setup.bus.frame().is_some() { 0 } else { u8::MAX };
    u8::try_from(clocks).ok().filter(|&clocks| clocks <= most).ok_or_else(|| {
        let longest = SYNCHRONISER_CLOCKS + u128::from(most);
        Error::new(format!("a clock of {clock} is too fast for the receiver"))
            .help(format!("it holds read data for {longest} clocks, and `read_hold` is {hold}"))
    })
}

fn fields(setup: &Setup, read_hold: u8) -> Vec<Field> {
    let (length_command, takes_operand): (u8, fn(u8) -> bool) = match setup.bus.frame() {
        Some(Frame::Counted { length_command, takes_operand }) => (length_command, takes_operand),
        _ => (0, |_| false),
    };
    let has_nibbles = setup.part.buses.iter().any(Bus::is_four_bit);
    let mut fields = mode::framing(setup).to_vec();
    fields.extend([
        Field::flag("sets_width", has_nibbles && setup.bus.frame().is_none()),
        Field::byte("length_command", length_command),
        mode::read_mask(setup),
        Field::byte("read_hold", read_hold),
    ]);
    fields.extend((0..8).zip(OPERAND_WORDS).rev().map(|(word, name)| {
        let bits = (0..32).map(|bit| u32::from(takes_operand(32 * word + bit)) << bit);
        Field { name, width: 32, value: bits.sum() }
    }));
    fields
}

fn demands(setup: &Setup, read_hold: u128) -> Result<Vec<Demand>> {
    if !ReceiverConfig::covers(setup.bus) {
        let (name, title) = (setup.bus.name, setup.part.title());
        let covered = chips::all().flat_map(|part| part.buses);
        let covered = covered.filter(|bus| ReceiverConfig::covers(bus)).map(|bus| bus.name);
        let covered: BTreeSet<_> = covered.collect();
        return Err(Error::new(format!("the receiver does not have the {title}'s `{name}` bus"))
            .help(format!("it has: {}", list(covered))));
    }
    let limits = &setup.limits;
    let mut demands = match setup.bus.protocol {
        Protocol::Parallel(_) => parallel_demands(limits, read_hold),
        Protocol::Serial(_) => serial_demands(limits),
    };
    demands.push(demand(limits, Rule::ResetPulse, 1));
    Ok(demands.into_iter().flatten().collect())
}

fn demand(limits: &Limits, rule: Rule, clocks: u128) -> Option<Demand> {
    let limit = limits.get(rule)?;
    Some(Demand { rule, clocks, within: limit.min.or(limit.max)? })
}

fn parallel_demands(limits: &Limits, read_hold: u128) -> Vec<Option<Demand>> {
    // Where the datasheet has no gap, it is what the shortest pulse leaves of the cycle.
    let gap = |gap, cycle, pulse, clocks| {
        let within = limits.min(cycle) - limits.min(pulse);
        demand(limits, gap, clocks).or(Some(Demand { rule: cycle, clocks, within }))
    };
    let letting_go = REPLY_CLOCKS + read_hold;
    let release = demand(limits, Rule::ReadRelease, letting_go);
    let read_gap = if release.is_some() { 1 } else { letting_go };
    vec![
        // The first and last samples of a strobe are not trusted.
        demand(limits, Rule::WritePulse, 2),
        demand(limits, Rule::DataSetup, 2),
        demand(limits, Rule::ReadPulse, 2),
        demand(limits, Rule::ReadAccess, REPLY_CLOCKS + 1),
        release,
        gap(Rule::WriteGap, Rule::WriteCycle, Rule::WritePulse, 1),
        gap(Rule::ReadGap, Rule::ReadCycle, Rule::ReadPulse, read_gap),
    ]
}

fn serial_demands(limits: &Limits) -> Vec<Option<Demand>> {
    let sampled = [
        Rule::ClockHigh,
        Rule::ClockLow,
        Rule::DataSetup,
        Rule::AddressSetup,
        Rule::SelectSetup,
        Rule::SelectHold,
        Rule::SelectGap,
    ];
    let replies = [Rule::ReadAccess, Rule::ReadRelease];
    let sampled = sampled.map(|rule| demand(limits, rule, 1));
    sampled.into_iter().chain(replies.map(|rule| demand(limits, rule, REPLY_CLOCKS))).collect()
}
