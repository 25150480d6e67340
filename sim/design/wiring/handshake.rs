//! The ports through which a design takes a vector, or gives what it has received.

use std::collections::BTreeMap;

use lcdsim_bfm::list;
use lcdsim_bfm::trace::mapping::Bit;

use super::Duty;
use super::board::{Board, Flow};
use crate::design::args::Pair;
use crate::design::ports::Port;
use crate::{Error, Result};

struct Role {
    name: &'static str,
    flow: Flow,
    width: u32,
    /// What a port's name ends in, beside the role's own name, if it has this role.
    aliases: &'static [&'static str],
    /// For an input: the wrapper's word that drives it, and the first bit.
    feed: (&'static str, u32),
}

const fn input(
    name: &'static str,
    width: u32,
    aliases: &'static [&'static str],
    feed: (&'static str, u32),
) -> Role {
    Role { name, flow: Flow::In, width, aliases, feed }
}

const fn output(name: &'static str, width: u32, aliases: &'static [&'static str]) -> Role {
    Role { name, flow: Flow::Out, width, aliases, feed: ("", 0) }
}

const VALID: &[&str] = &["vld", "tvalid", "stb", "req"];
const RS: &[&str] = &["dc", "a0", "is_data"];
const DATA: &[&str] = &["din", "dout", "tdata", "wdata", "byte", "dat"];

const DRIVER: &[Role] = &[
    input("valid", 1, VALID, ("offer", 0)),
    input("start", 1, &["go", "send"], ("offer", 0)),
    input("data", 8, DATA, ("request", 0)),
    input("rs", 1, RS, ("request", 8)),
    input("extended", 1, &[], ("request", 9)),
    input("read", 1, &["rw", "rnw"], ("request", 10)),
    input("nibble", 1, &[], ("request", 12)),
    output("ready", 1, &["rdy", "tready"]),
    output("busy", 1, &[]),
    output("done", 1, &[]),
    output("rdata", 8, &["rd_data", "read_data", "rsp_data"]),
    output("rvalid", 1, &["rd_valid", "read_valid", "rsp_valid", "rdata_valid"]),
];

const RECEIVER: &[Role] = &[
    output("valid", 1, VALID),
    output("data", 8, DATA),
    output("rs", 1, RS),
    output("extended", 1, &[]),
    output("read", 1, &["is_read"]),
    input("ready", 1, &["rdy", "tready"], ("always_ready", 0)),
    input("answer", 8, &["rdata", "rd_data", "read_data"], ("request_i", 0)),
];

const BRIDGE: &[Role] = &[output("overflow", 1, &["ovf"])];

/// Of roles that do one job, none is looked for once another is given.
const ALTERNATIVES: [&[&str]; 2] = [&["valid", "start"], &["ready", "busy", "done"]];

/// The bits of each role that the design has.
#[derive(Debug, Default)]
pub struct Handshake {
    bits: BTreeMap<&'static str, Vec<Bit>>,
    /// As `--port` takes them.
    pub names: BTreeMap<&'static str, String>,
}

impl Handshake {
    pub fn wire(board: &mut Board, duty: Duty, given: &[Pair]) -> Result<Self> {
        let roles = match duty {
            Duty::Alone if given.is_empty() => return Ok(Self::default()),
            Duty::Alone => return Err(Error::new("--port needs a --vector to feed through it")),
            Duty::Driver => DRIVER,
            Duty::Receiver => RECEIVER,
            Duty::Bridge => BRIDGE,
        };
        let mut handshake = Self::default();
        for (name, text) in given {
            let role = roles.iter().find(|role| role.name.eq_ignore_ascii_case(name));
            let names = roles.iter().map(|role| role.name);
            handshake.add(board, role.ok_or_else(|| Error::unknown("role", name, names))?, text)?;
        }
        let is_given = |name: &&str| given.iter().any(|(role, _)| role.eq_ignore_ascii_case(name));
        for role in roles.iter().filter(|role| !is_given(&role.name)) {
            let mut jobs = ALTERNATIVES.iter().filter(|job| job.contains(&role.name));
            let is_done = jobs.any(|job| job.iter().any(is_given))
                || role.name == "start" && handshake.has("valid");
            if let Some(name) = role.only_match(board).filter(|_| !is_done) {
                handshake.add(board, role, &name)?;
            }
        }
        handshake.check(duty)?;
        Ok(handshake)
    }

    pub fn get(&self, role: &str) -> Option<&[Bit]> {
        self.bits.get(role).map(Vec::as_slice)
    }

    pub fn has(&self, role: &str) -> bool {
        self.bits.contains_key(role)
    }

    fn add(&mut self, board: &mut Board, role: &Role, text: &str) -> Result<()> {
        if text.trim().eq_ignore_ascii_case("none") {
            return Ok(());
        }
        let bits =
            board.select(&format!("--port {}", role.name), text, role.flow, Some(role.width))?;
        match role.flow {
            Flow::In => board.feed(&bits, role.feed.0, role.feed.1)?,
            Flow::Out => board.claim(&bits),
        }
        self.names.insert(role.name, text.trim().to_owned());
        self.bits.insert(role.name, bits);
        Ok(())
    }

    fn check(&self, duty: Duty) -> Result<()> {
        let needed: &[&[&str]] = match duty {
            Duty::Driver => &[ALTERNATIVES[0], ALTERNATIVES[1], &["data"]],
            Duty::Receiver => &[&["valid"], &["data"]],
            Duty::Alone | Duty::Bridge => &[],
        };
        if self.has("valid") && self.has("start") {
            return Err(Error::new("a handshake has `valid` or `start`, and not both"));
        }
        let missing = needed.iter().filter(|job| !job.iter().any(|role| self.has(role)));
        let missing: Vec<_> = missing.collect();
        if missing.is_empty() {
            return Ok(());
        }
        let options: Vec<_> = missing.iter().map(|job| format!("--port {}=PORT", job[0])).collect();
        let jobs = list(missing.iter().map(|job| job.join(" or ")));
        Err(Error::new(format!("cannot tell the handshake's ports by their names: {jobs}"))
            .help(format!("give `{}`", options.join(" "))))
    }
}

impl Role {
    fn only_match(&self, board: &Board) -> Option<String> {
        let fits = |port: &&Port| {
            let stem = format!("_{}", port.stem());
            let mut names = self.aliases.iter().chain([&self.name]);
            port.width() == self.width
                && !stem.contains("lcd")
                && names.any(|name| stem.ends_with(&format!("_{name}")))
        };
        let mut matches = board.free(self.flow).map(|(_, port)| port).filter(fits);
        matches.next().filter(|_| matches.next().is_none()).map(|port| port.name.clone())
    }
}
