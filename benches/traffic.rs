//! The writes that every contender makes: rounds of addresses and random data.

/// The writes in a round. The SystemVerilog testbench has the same number.
pub const ROUND: usize = 1024;

#[derive(Clone, Copy)]
pub struct Traffic {
    pub chip: &'static str,
    pub bus: &'static str,
    pub vdd: &'static str,
    /// Only lcdsim needs this, for a run with no warning.
    start_up: &'static str,
    /// The commands that start each line of the display, and the writes in a line with them.
    address: fn(u8) -> Vec<u8>,
    line: usize,
}

pub const PARALLEL: Traffic = Traffic {
    chip: "ml9052",
    bus: "8080",
    vdd: "3.3",
    start_up: "reset\ncommand 0x2F 0xAF",
    address: |line| vec![0xB0 | line, 0x10, 0x00],
    line: 128,
};

pub const SERIAL: Traffic = Traffic { bus: "serial", ..PARALLEL };

pub const CHARACTERS: Traffic = Traffic {
    chip: "ml9041",
    bus: "6800",
    vdd: "5.0",
    start_up: "command 0x38 0x0C 0x01",
    address: |line| vec![0x80 | (line % 2) << 6],
    line: 16,
};

impl Traffic {
    /// The level of RS and the byte, for each write of a round.
    fn round(&self) -> Vec<(bool, u8)> {
        let mut random = fastrand::Rng::with_seed(1);
        let mut words = Vec::new();
        for line in 0..ROUND / self.line {
            words.extend((self.address)(line as u8).into_iter().map(|byte| (false, byte)));
            words.resize_with((line + 1) * self.line, || (true, random.u8(..)));
        }
        words
    }

    /// One round, as `$readmemh` takes it.
    pub fn hex(&self) -> String {
        self.round().iter().map(|&(rs, byte)| format!("{}{byte:02x}\n", u8::from(rs))).collect()
    }

    /// One round, in the vector language.
    pub fn statements(&self) -> String {
        let statement = |run: &[(bool, u8)]| {
            let bytes: String = run.iter().map(|(_, byte)| format!(" {byte:#04X}")).collect();
            format!("{}{bytes}\n", if run[0].0 { "data" } else { "command" })
        };
        self.round().chunk_by(|a, b| a.0 == b.0).map(statement).collect()
    }

    pub fn vector(&self, rounds: u64) -> String {
        let (Self { chip, bus, vdd, start_up, .. }, round) = (self, self.statements());
        format!("chip {chip}\nbus {bus}\nvdd {vdd}\n{start_up}\nrepeat {rounds} {{\n{round}}}\n")
    }
}
