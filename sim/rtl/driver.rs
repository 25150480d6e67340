//! The configuration of `lcd_driver`.

use lcdsim_bfm::bus::{Frame, Protocol, Serial};
use lcdsim_bfm::pins::Pin;
use lcdsim_bfm::rule::Rule;
use lcdsim_bfm::setup::Setup;

use super::constant::{Constant, Planner};
use super::mode::{self, Field};
use crate::{Error, Frequency, Result, Time};

/// The times in `lcd_driver_cfg_t`, in its order.
const TIMES: [&str; 17] = [
    "address_setup",
    "write_pulse",
    "write_rest",
    "read_pulse",
    "read_rest",
    "select_setup",
    "data_delay",
    "clock_low",
    "clock_high",
    "word_gap",
    "select_hold",
    "select_gap",
    "power_on",
    "reset_pulse",
    "reset_recovery",
    "busy",
    "slow_busy",
];

/// How the driver waits for a chip that is busy.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum BusyWait {
    /// For the table's time.
    #[default]
    Timed,
    /// Until the busy flag clears. On a chip with no flag to read, this is the same as `Timed`.
    Poll,
}

/// What `lcd_driver` takes on `cfg_i`.
#[derive(Clone, Debug)]
pub struct DriverConfig {
    pub mode: Vec<Field>,
    pub constants: Vec<Constant>,
}

/// The phases of a bus, and the clocks that they add to a wait.
struct BusPhases {
    constants: Vec<Constant>,
    /// From accepting a request to the start of the access.
    lead_in: u128,
    /// From the edge that completes an access to the start of a wait.
    lead_out: u128,
}

impl DriverConfig {
    /// The shortest phases that leave [`Setup::margin`] on every rule.
    pub fn new(setup: &Setup, clock: Frequency, wait: BusyWait) -> Result<Self> {
        let plan = Planner { setup, clock };
        let bus = match setup.bus.protocol {
            Protocol::Parallel(_) => parallel(plan),
            Protocol::Serial(bus) => serial(plan, bus)?,
        };
        let mut used = waits(plan, &bus);
        used.extend(bus.constants);
        let find = |name| used.iter().find(|constant| constant.name == name).cloned();
        let constants = TIMES.map(|name| find(name).unwrap_or(Constant::unused(name))).to_vec();
        if let Some(long) = constants.iter().find(|constant| constant.clocks > u32::MAX.into()) {
            let Constant { name, clocks, .. } = long;
            return Err(Error::new(format!("a clock of {clock} is too fast for the driver"))
                .help(format!("`{name}` would take {clocks} clocks, and the timer has 32 bits")));
        }
        Ok(Self { mode: mode_fields(setup, wait), constants })
    }

    /// Whether the driver can poll this chip on this bus.
    pub fn can_poll(setup: &Setup) -> bool {
        setup.part.busy_flag != 0 && setup.bus.answer_pin().is_some()
    }

    /// Every field of `cfg_i`, the highest first.
    pub fn fields(&self) -> Vec<Field> {
        let time =
            |time: &Constant| Field { name: time.name, width: 32, value: time.clocks as u32 };
        self.mode.iter().copied().chain(self.constants.iter().map(time)).collect()
    }

    /// `cfg_i` as Verilator stores it.
    pub fn words(&self) -> Vec<u32> {
        mode::pack(&self.fields())
    }

    /// The least `TimerWidth` that holds every constant.
    pub fn timer_width(&self) -> u32 {
        self.constants.iter().map(|constant| constant.clocks).fold(2, u128::max).ilog2() + 1
    }
}

fn mode_fields(setup: &Setup, wait: BusyWait) -> Vec<Field> {
    let polls = wait == BusyWait::Poll && DriverConfig::can_poll(setup);
    let slow_commands = setup.limits.get(Rule::Busy).into_iter().flat_map(|busy| &busy.commands);
    let mut fields = mode::framing(setup).to_vec();
    fields.extend([
        Field::flag("load_clocked", !setup.option_is("load_edge", "load")),
        Field::byte("busy_flag", if polls { setup.part.busy_flag } else { 0 }),
        Field::byte("slow_mask", slow_commands.fold(0, |mask, command| mask | command)),
        mode::read_mask(setup),
    ]);
    fields
}

fn parallel(plan: Planner) -> BusPhases {
    let setup = plan.phase("address_setup", &[plan.rule(Rule::AddressSetup, 0)]);
    let lead_in = setup.clocks;
    let write_pulse = plan.phase(
        "write_pulse",
        &[plan.rule(Rule::WritePulse, 0), plan.rule(Rule::DataSetup, lead_in)],
    );
    let write_rest = plan.phase(
        "write_rest",
        &[
            plan.rule(Rule::WriteCycle, write_pulse.clocks + lead_in),
            plan.rule(Rule::WriteGap, lead_in),
            plan.rule(Rule::DataHold, 0),
            plan.rule(Rule::AddressHold, 0),
        ],
    );
    let read_pulse = plan.phase("read_pulse", &[plan.rule(Rule::ReadPulse, 0), plan.access(0)]);
    let read_rest = plan.phase(
        "read_rest",
        &[
            plan.rule(Rule::ReadCycle, read_pulse.clocks + lead_in),
            plan.rule(Rule::ReadGap, lead_in),
            plan.rule(Rule::AddressHold, 0),
            plan.release(),
        ],
    );
    let lead_out = write_rest.clocks.min(read_rest.clocks);
    let constants = vec![setup, write_pulse, write_rest, read_pulse, read_rest];
    BusPhases { constants, lead_in, lead_out }
}

fn serial(plan: Planner, bus: Serial) -> Result<BusPhases> {
    let acknowledged = matches!(bus.frame, Frame::Acknowledged { .. });
    let [delay, low, high] = bit_phases(plan, acknowledged);
    check_pause(plan, delay.clocks + low.clocks + high.clocks)?;

    let to_first_edge = if bus.setup_to_rise { low.clocks } else { 0 };
    let setup = plan.phase("select_setup", &[plan.rule(Rule::SelectSetup, to_first_edge)]);
    // Between STOP and START lie this phase, and at least a clock each of gap and setup.
    let stop = plan.rule(Rule::DataPulse, 2).filter(|_| acknowledged);
    let hold = plan.phase("select_hold", &[plan.rule(Rule::SelectHold, high.clocks), stop]);
    let gap = plan.phase(
        "select_gap",
        &[
            plan.rule(Rule::SelectGap, 0),
            plan.rule(Rule::DeselectToClock, setup.clocks),
            plan.rule(Rule::ClockToSelect, high.clocks + hold.clocks),
            plan.release().filter(|_| bus.answer == Some(Pin::Sdi)),
        ],
    );
    let closing = if matches!(bus.frame, Frame::Prefixed) { hold.clocks + gap.clocks } else { 0 };
    let lead_out = high.clocks + closing;
    let mut constants = vec![setup, delay, low, high, hold, gap];
    if matches!(bus.frame, Frame::Opcode | Frame::Shift { .. }) {
        constants.push(plan.phase("word_gap", &[plan.rule(Rule::LoadPulse, 0)]));
    }
    Ok(BusPhases { constants, lead_in: 0, lead_out })
}

/// The three phases of one bit.
fn bit_phases(plan: Planner, acknowledged: bool) -> [Constant; 3] {
    let limits = &plan.setup.limits;
    // The chip moves an open-drain pin as the clock falls, which makes a pulse until the host does.
    let pulse = limits.min(Rule::DataPulse) + limits.access().max(limits.release());
    let delay = match acknowledged {
        true => plan.phase("data_delay", &[plan.time(Rule::DataPulse, pulse, 0)]),
        false => Constant::unused("data_delay"),
    };
    // The address changes with the first bit, and counts at the eighth.
    let seven_bits = 7 * plan.clock.cycles_covering(limits.min(Rule::ClockCycle)).max(2);
    let low = plan.phase(
        "clock_low",
        &[
            plan.rule(Rule::ClockLow, delay.clocks),
            plan.rule(Rule::DataSetup, 0),
            plan.rule(Rule::AddressSetup, seven_bits),
            plan.access(delay.clocks),
        ],
    );
    let high = plan.phase(
        "clock_high",
        &[
            plan.rule(Rule::ClockCycle, delay.clocks + low.clocks),
            plan.rule(Rule::ClockHigh, 0),
            plan.rule(Rule::DataHold, 0),
            plan.rule(Rule::AddressHold, 0),
            // START lasts for this phase alone.
            plan.rule(Rule::DataPulse, if acknowledged { 0 } else { low.clocks }),
            plan.rule(Rule::LoadPulse, low.clocks),
        ],
    );
    [delay, low, high]
}

fn check_pause(Planner { setup, clock }: Planner, bit_clocks: u128) -> Result<()> {
    let longest = setup.limits.max(Rule::ClockPause);
    let Some(longest) = longest.filter(|&longest| clock.cycles_within(longest) < bit_clocks) else {
        return Ok(());
    };
    let bit = clock.duration_of(bit_clocks);
    Err(Error::new(format!("a clock of {clock} is too slow for the driver")).help(format!(
        "a bit would take {bit_clocks} clocks, or {bit}, and `clock_pause` is at most {longest}"
    )))
}

fn waits(plan: Planner, bus: &BusPhases) -> Vec<Constant> {
    let limits = &plan.setup.limits;
    let supply_up = plan.setup.power_on.unwrap_or_default().max(Time::ZERO);
    let power_on = supply_up + limits.min(Rule::PowerOn);
    let mut waits = vec![
        plan.phase("power_on", &[plan.time(Rule::PowerOn, power_on, bus.lead_in)]),
        plan.phase("reset_pulse", &[plan.rule(Rule::ResetPulse, 0)]),
        plan.phase("reset_recovery", &[plan.rule(Rule::ResetRecovery, bus.lead_in)]),
    ];
    if limits.has(Rule::Busy) {
        let around = bus.lead_out + bus.lead_in;
        waits.push(plan.phase("busy", &[plan.rule(Rule::Busy, around)]));
        waits.push(plan.phase("slow_busy", &[plan.time(Rule::Busy, limits.slow_busy(), around)]));
    }
    waits
}
