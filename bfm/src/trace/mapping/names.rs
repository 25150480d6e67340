//! What designers call an LCD's pins.

use crate::bus::Wire;
use crate::pins::Pin;

/// Words that say that a signal goes to a display. A number may follow: `lcd2`, `st7565`.
const MARKS: &[&str] =
    &["lcd", "glcd", "clcd", "lcm", "oled", "disp", "display", "panel", "tft", "chip"];
const PART_NUMBERS: &[&str] = &["hd", "st", "ml", "ssd"];
/// Words that say nothing about a signal's role.
const NOISE: &[&str] = &[
    "o", "i", "io", "in", "out", "pin", "pad", "q", "reg", "wire", "sig", "tb", "spi", "obuf",
    "ibuf",
];
/// Letters that are noise only at the start or the end, since `r_w` is a name.
const AFFIXES: &[&str] = &["r", "s", "w"];
/// Pins that have a slash in their own name.
const SLASHED: &[(&str, &str)] = &[("r", "w"), ("r", "nw"), ("d", "c"), ("c", "d"), ("di", "o")];

/// How well a name alone points to a role.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Fit {
    /// Hardly anything else has this name.
    Sure,
    /// Other things have it too, unless it is marked as the display's.
    Common,
    /// Even when marked, it is as often a driver's own input.
    Vague,
}

/// One way to read a name: a role's word, and the words before it.
#[derive(Debug)]
pub(super) struct Reading {
    pub prefix: String,
    pub word: String,
}

/// A name, taken apart.
#[derive(Debug)]
pub(super) struct Name {
    /// The words that mark it as a display's, run together.
    pub mark: String,
    /// Whether it has words such as `_q` or `_o`.
    pub decorated: bool,
    words: Vec<String>,
}

impl Name {
    pub fn new(name: &str) -> Self {
        let name = last_of_path(name);
        let (marks, all): (Vec<_>, Vec<_>) =
            words(name).into_iter().partition(|word| is_mark(word));
        let words: Vec<_> = all.iter().filter(|word| !NOISE.contains(&word.as_str())).collect();
        Self {
            mark: marks.concat(),
            decorated: words.len() < all.len(),
            words: words.into_iter().cloned().collect(),
        }
    }

    /// The readings of the name, the one that leaves out the least first.
    pub fn readings(&self) -> impl Iterator<Item = Reading> {
        let is_affix = |word: &String| AFFIXES.contains(&word.as_str());
        let words = self.words.as_slice();
        let trimmed = words.split_last().filter(|(last, _)| is_affix(last)).map(|(_, rest)| rest);
        (0..words.len()).flat_map(move |start| {
            let before = &words[..start];
            let prefix = if before.iter().all(is_affix) { String::new() } else { before.concat() };
            let ends = [Some(words), trimmed].into_iter().flatten();
            ends.map(move |words| Reading { prefix: prefix.clone(), word: words[start..].concat() })
        })
    }
}

/// An embedded analyser's probe is named by its whole path.
fn last_of_path(name: &str) -> &str {
    let parts_path = |&(at, _): &(usize, &str)| {
        let (before, after) = (words(&name[..at]), words(&name[at + 1..]));
        let halves = before.last().zip(after.first());
        !halves.is_some_and(|(left, right)| SLASHED.contains(&(left.as_str(), right.as_str())))
    };
    let start = name.rmatch_indices(['/', '|']).find(parts_path).map_or(0, |(at, _)| at + 1);
    &name[start..]
}

/// Splits at punctuation and where lower case turns to upper, and after a leading `lcd`.
fn words(name: &str) -> Vec<String> {
    let mut spaced = String::new();
    let mut after_lower = false;
    for character in name.chars() {
        if after_lower && character.is_uppercase() {
            spaced.push(' ');
        }
        after_lower = character.is_lowercase();
        spaced.push(if character.is_alphanumeric() { character.to_ascii_lowercase() } else { ' ' });
    }
    let split = spaced.split_whitespace().flat_map(|word| match word.strip_prefix("lcd") {
        Some(rest) if rest.starts_with(char::is_alphabetic) && !is_mark(word) => vec!["lcd", rest],
        _ => vec![word],
    });
    split.map(str::to_owned).collect()
}

fn is_mark(word: &str) -> bool {
    let (letters, number) =
        word.split_at(word.find(|c: char| c.is_ascii_digit()).unwrap_or(word.len()));
    MARKS.contains(&letters) || PART_NUMBERS.contains(&letters) && number.len() >= 4
}

/// Lower case, letters and digits alone.
pub(super) fn squash(name: &str) -> String {
    name.chars().filter(char::is_ascii_alphanumeric).map(|c| c.to_ascii_lowercase()).collect()
}

/// The words that name one pin.
pub(super) struct Vocabulary(Vec<(String, Fit)>);

impl Vocabulary {
    pub fn of(wire: &Wire) -> Self {
        let [sure, common, vague] = usual_names(wire.pin);
        let usual = [(sure, Fit::Sure), (common, Fit::Common), (vague, Fit::Vague)];
        let usual = (usual.into_iter())
            .flat_map(|(names, fit)| names.split_whitespace().map(move |name| (name, fit)));
        let own = wire.names.iter().copied().chain([wire.pin.name()]).map(|name| (name, Fit::Sure));
        let mut words = Vec::new();
        for (name, fit) in usual.chain(own) {
            let word = squash(name);
            if matches!(wire.pin, Pin::ResN | Pin::CsN | Pin::WrN | Pin::RdN) {
                words.extend(["n", "b", "l", "bar"].map(|low| (format!("{word}{low}"), fit)));
                words.push((format!("n{word}"), fit));
            }
            words.push((word, fit));
        }
        Self(words)
    }

    pub fn fit(&self, word: &str) -> Option<Fit> {
        self.0.iter().find(|(known, _)| known == word).map(|&(_, fit)| fit)
    }
}

/// The names of a pin that are sure, common and vague.
fn usual_names(pin: Pin) -> [&'static str; 3] {
    match pin {
        Pin::ResN => ["res", "rst reset", ""],
        Pin::CsN => ["cs cs1", "ss ce sce", "sel select"],
        Pin::Rs => ["rs rs0 a0 dc cd dcx dnc dcn regsel registerselect", "", ""],
        Pin::Rw => ["rw rnw rwn rwb readwrite", "", ""],
        Pin::E => ["e", "en ena", "enable strobe"],
        Pin::WrN => ["wr wrx", "we", "write"],
        Pin::RdN => ["rd rdx", "re", "read"],
        Pin::Db => ["db", "d data dat dq databus sfd", "bus"],
        Pin::Sclk => ["sclk sck scl", "", "clk clock"],
        Pin::Sdi => ["sdi mosi si sda sid copi sdio", "din sdin sdata", "data"],
        Pin::Sdo => ["sdo miso so cipo", "", ""],
        Pin::Load => ["", "latch", ""],
        _ => ["", "", ""],
    }
}
