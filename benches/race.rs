//! Times contenders in turn, so that a change in the machine's load meets them all alike.

use crate::Result;
use crate::contenders::Contender;

/// The CPU time that a long run should take beyond its start-up.
const SECONDS: f64 = 0.15;
const HEATS: usize = 15;

/// What a round costs, with start-up left out.
#[derive(Clone, Copy)]
pub struct Pace {
    pub cpu_seconds: f64,
    pub simulated_seconds: f64,
}

/// The best of several runs of one length.
#[derive(Clone, Copy)]
struct Best {
    rounds: u64,
    total: Pace,
}

impl Best {
    fn of(contender: &Contender, rounds: u64) -> Result<Self> {
        let cost = contender.run(rounds)?;
        let simulated = cost.number("simulated_ps");
        let simulated = simulated.ok_or_else(|| format!("{}: {}", contender.name, cost.printed))?;
        let total = Pace { cpu_seconds: cost.cpu_seconds, simulated_seconds: simulated / 1e12 };
        Ok(Self { rounds, total })
    }

    fn improve(&mut self, contender: &Contender) -> Result {
        let again = Self::of(contender, self.rounds)?.total.cpu_seconds;
        self.total.cpu_seconds = self.total.cpu_seconds.min(again);
        Ok(())
    }
}

/// A short run and a long one. Their difference holds no start-up.
struct Lane {
    short: Best,
    long: Best,
}

impl Lane {
    fn new(contender: &Contender) -> Result<Self> {
        // The first run may compile.
        contender.run(1)?;
        let mut lane = Self { short: Best::of(contender, 1)?, long: Best::of(contender, 2)? };
        while lane.difference().cpu_seconds < SECONDS {
            let growth = (1.2 * SECONDS / lane.difference().cpu_seconds.max(0.0)).min(10.0);
            lane.long = Best::of(contender, (lane.long.rounds as f64 * growth).ceil() as u64)?;
        }
        Ok(lane)
    }

    fn difference(&self) -> Pace {
        let (short, long) = (self.short.total, self.long.total);
        Pace {
            cpu_seconds: long.cpu_seconds - short.cpu_seconds,
            simulated_seconds: long.simulated_seconds - short.simulated_seconds,
        }
    }

    fn pace(&self) -> Pace {
        let rounds = (self.long.rounds - self.short.rounds) as f64;
        let Pace { cpu_seconds, simulated_seconds } = self.difference();
        Pace { cpu_seconds: cpu_seconds / rounds, simulated_seconds: simulated_seconds / rounds }
    }
}

pub fn race(contenders: &[Contender]) -> Result<Vec<Pace>> {
    let mut lanes = contenders.iter().map(Lane::new).collect::<Result<Vec<_>>>()?;
    for _ in 0..HEATS {
        for (lane, contender) in lanes.iter_mut().zip(contenders) {
            lane.short.improve(contender)?;
            lane.long.improve(contender)?;
        }
    }
    Ok(lanes.iter().map(Lane::pace).collect())
}
