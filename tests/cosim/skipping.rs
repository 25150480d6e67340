use lcdsim::cosim::{Context, FrontEnd, Plan, Shape};
use lcdsim::rtl::{BusyWait, ReceiverConfig};
use lcdsim::{Frequency, Time, Vector};
use lcdsim_bfm::observer::Observer;
use lcdsim_bfm::pins::Pins;

use crate::support::*;

/// No edge of it falls on a whole picosecond twice in a row.
const ODD_CLOCK: Frequency = Frequency::from_hz(14_318_181);

#[derive(Default)]
struct Recording(Vec<(Time, Pins)>);

impl Observer for Recording {
    fn pins(&mut self, at: Time, pins: Pins) {
        self.0.push((at, pins));
    }
}

#[track_caller]
fn assert_skipping_changes_nothing(plan: &Plan, vector: &Vector) {
    let [with, without] = [true, false].map(|skips| {
        let mut recording = Recording::default();
        let context = Context { observer: Some(&mut recording), ..unobserved() };
        let report = Plan { skips, ..plan.clone() }.run(vector, context).unwrap();
        assert_passes(&report);
        (recording.0, serde_json::to_string(&report).unwrap())
    });
    assert!(with.0.len() > 10);
    assert!(with == without, "{plan:?}: {} {}", vector.setup().part.name, vector.setup().bus.name);
}

fn short_traffic(chip: &str, bus: &str) -> Vector {
    let options = lcdsim::Options::new(chip, bus);
    let is_short =
        |vector: &Vector| lcdsim_bfm::generate(vector).unwrap().simulated < Time::from_ms(60);
    (0..).map(|seed| traffic(&options, seed, 8)).find(is_short).unwrap()
}

#[test]
fn the_drivers_pins_are_identical_with_skipping_off() {
    for part in lcdsim_bfm::chips::all() {
        for bus in part.buses {
            let vector = short_traffic(part.name, bus.name);
            assert_skipping_changes_nothing(&Plan::driver(ODD_CLOCK), &vector);
        }
    }
}

#[test]
fn so_are_those_of_every_other_design() {
    let vector = vector(
        "chip ml9041\nvdd 5\ncommand 0x38 0x0C\nwait 1ms\ntext \"Hi\"\nwait 1.234us\ncommand 0x80",
    );
    let slowest = ReceiverConfig::slowest_clock(vector.setup()).unwrap();
    let plan = Plan::driver(slowest.max(ODD_CLOCK));
    assert_skipping_changes_nothing(&Plan { wait: BusyWait::Poll, ..plan.clone() }, &vector);
    for shape in [
        Shape::Driver(FrontEnd::Wishbone),
        Shape::Receiver(harsh(1)),
        Shape::Bridge("6800-4bit".to_owned(), harsh(1)),
    ] {
        assert_skipping_changes_nothing(&Plan { shape, ..plan.clone() }, &vector);
    }
}

#[test]
fn a_vector_can_wait_for_a_century() {
    let vector = vector("chip ml9041\ncommand 0x38 0x0C\nwait 36500d\ntext \"A\"");
    for shape in [Shape::Driver(FrontEnd::Stream), Shape::Driver(FrontEnd::Wishbone)] {
        let report = run(&Plan { shape, ..Plan::driver(mhz(125)) }, &vector);
        assert_passes(&report);
        assert!(report.simulated > Time::from_secs(36_500 * 86_400));
    }
}
