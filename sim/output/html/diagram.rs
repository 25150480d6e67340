//! A timing diagram of the real edges, with the measured time and the limit drawn as a datasheet
//! draws them. It is a list of SVG paths and labels.

use lcdsim_bfm::bus::{Direction, Wire};
use lcdsim_bfm::observer::Span;
use lcdsim_bfm::pins::Pin;
use minijinja::{Value, context};

use super::axis::Axis;
use super::each;
use crate::Time;
use crate::output::edges::Snapshot;
use crate::output::words;

const WIDTH: f64 = 900.0;
/// Where the waves start, after the pins' names.
const LEFT: f64 = 40.0;
const RIGHT: f64 = WIDTH - 6.0;
/// Where the first wave starts, below the times.
const TOP: f64 = 34.0;
const ROW: f64 = 36.0;
const SWING: f64 = 20.0;
/// Half the width of an edge.
const SLOPE: f64 = 3.0;
const DIMENSION_ROW: f64 = 26.0;
const ARROW: f64 = 8.0;
const CHARACTER: f64 = 7.4;

/// A stretch in which a pin keeps its levels. They are none where changes are left out.
struct Stretch {
    from: f64,
    to: f64,
    levels: Option<String>,
}

struct Diagram<'a> {
    snapshot: &'a Snapshot,
    axis: Axis,
    /// Where the waves end.
    bottom: f64,
    paths: Vec<Value>,
    labels: Vec<Value>,
}

pub fn draw(snapshot: &Snapshot, symbol: &str) -> Option<Value> {
    snapshot.levels.first()?;
    let wires: Vec<&Wire> = snapshot.wires.iter().filter(|wire| is_shown(snapshot, wire)).collect();
    let changes = snapshot.levels.iter().map(|&(at, _)| at);
    let axis = Axis::new(changes, &snapshot.marks(), LEFT, RIGHT);
    let bottom = TOP + ROW * wires.len() as f64;
    let mut diagram = Diagram { snapshot, axis, bottom, paths: Vec::new(), labels: Vec::new() };

    diagram.times();
    let dimensions = match snapshot.incident.span.zip(snapshot.limit_span()) {
        Some((span, limit)) => diagram.measurement(span, limit, symbol),
        None => diagram.moment(),
    };
    for (row, wire) in wires.into_iter().enumerate() {
        diagram.wave(wire, TOP + ROW * row as f64);
    }
    Some(context! {
        width => WIDTH,
        height => bottom + DIMENSION_ROW * dimensions,
        origin => snapshot.incident.at.to_string(),
        worst => snapshot.incident.span.is_some(),
        paths => each(diagram.paths, |path| path),
        labels => each(diagram.labels, |label| label),
    })
}

/// A pin that plays no part in a transfer is left out for as long as it rests.
fn is_shown(snapshot: &Snapshot, wire: &Wire) -> bool {
    let mut known = snapshot.levels.iter().filter_map(|&(_, pins)| pins);
    let Some(first) = known.next() else { return false };
    let takes_part = match wire.pin {
        Pin::ResN | Pin::Cs2 | Pin::Rs1 => !first.is_high(wire.pin),
        _ => matches!(wire.direction, Direction::Input | Direction::Bidirectional),
    };
    takes_part || known.any(|pins| pins.changes(&first) & wire.mask() != 0)
}

fn text_width(text: &str) -> f64 {
    CHARACTER * text.chars().count() as f64
}

impl Diagram<'_> {
    fn path(&mut self, class: &'static str, outline: String) {
        self.paths.push(context! { class, outline });
    }

    fn label(&mut self, class: &'static str, anchor: &'static str, x: f64, y: f64, text: String) {
        self.labels.push(context! { class, anchor, x, y, text });
    }

    /// The times from the edge at fault, wherever there is room, and the marked ones first.
    fn times(&mut self) {
        let origin = self.snapshot.incident.at;
        let mut places = self.axis.places.clone();
        let marks = self.snapshot.marks();
        places.sort_by_key(|&(at, _)| (!marks.contains(&at), (at - origin).as_ps().abs()));
        let mut taken: Vec<(f64, f64)> = Vec::new();
        for (at, x) in places {
            let text = if at == origin { "0".to_owned() } else { words::slack(at - origin) };
            let reach = text_width(&text) / 2.0;
            let is_clear = taken.iter().all(|&(other, room)| (x - other).abs() > reach + room);
            if is_clear && x + reach < WIDTH {
                taken.push((x, reach));
                self.path("grid", format!("M{x} {}V{}", TOP - 14.0, self.bottom - 8.0));
                self.label("time", "middle", x, TOP - 20.0, text);
            }
        }
    }

    /// Says how many rows it takes.
    fn measurement(&mut self, span: Span, limit: (Time, Time), symbol: &str) -> f64 {
        let measured = (self.axis.x(span.from), self.axis.x(span.to));
        let limit = (self.axis.x(limit.0), self.axis.x(limit.1));
        let (edge, due) =
            if measured.0 == limit.0 { (measured.1, limit.1) } else { (measured.0, limit.0) };
        let top = TOP - 8.0;
        self.path("shortfall", format!("M{edge} {top}H{due}V{}H{edge}Z", self.bottom - 8.0));

        let name = if symbol.is_empty() { self.snapshot.incident.id } else { symbol };
        let bound = if span.at_most { "max" } else { "min" };
        let y = self.bottom + DIMENSION_ROW / 2.0;
        self.dimension("limit", limit, y + DIMENSION_ROW, format!("{name} {bound} {}", span.limit));
        self.dimension("measured", measured, y, format!("measured {}", span.measured()));
        2.0
    }

    fn moment(&mut self) -> f64 {
        let (x, y) = (self.axis.x(self.snapshot.incident.at), self.bottom + DIMENSION_ROW / 2.0);
        self.path("witness measured", format!("M{x} {}V{}", TOP - 8.0, y + 6.0));
        self.label_beside("measured", (x, x), y, self.snapshot.incident.id.to_owned());
        1.0
    }

    /// An arrow between two lines that come down from the edges.
    fn dimension(&mut self, class: &'static str, (a, b): (f64, f64), y: f64, text: String) {
        let (from, to) = (a.min(b), a.max(b));
        let (top, foot) = (TOP - 8.0, y + 7.0);
        let witness = if class == "limit" { "witness limit" } else { "witness measured" };
        self.path(witness, format!("M{from} {top}V{foot}M{to} {top}V{foot}"));

        // Where the heads do not fit between the lines, they point at them from outside.
        let (back, overhang) =
            if to - from > 3.0 * ARROW { (ARROW, 0.0) } else { (-ARROW, 2.0 * ARROW) };
        let head = |x: f64, back: f64| format!("M{x} {y}l{back} -2.5v5Z");
        let shaft = format!("M{} {y}H{}", from - overhang, to + overhang);
        self.path(class, shaft + &head(from, back) + &head(to, -back));
        if text_width(&text) + 2.0 * ARROW < to - from {
            self.label(class, "middle", (from + to) / 2.0, y - 6.0, text);
        } else {
            self.label_beside(class, (from - overhang, to + overhang), y, text);
        }
    }

    fn label_beside(&mut self, class: &'static str, (from, to): (f64, f64), y: f64, text: String) {
        let lines = self.snapshot.marks().into_iter().map(|mark| self.axis.x(mark));
        let (from, to) = lines.fold((from, to), |(from, to), x| (from.min(x), to.max(x)));
        match to + ARROW + text_width(&text) < WIDTH {
            true => self.label(class, "start", to + ARROW, y + 4.0, text),
            false => self.label(class, "end", from - ARROW, y + 4.0, text),
        }
    }

    fn stretches(&self, wire: &Wire) -> Vec<Stretch> {
        let mut stretches: Vec<Stretch> = Vec::new();
        for &(at, pins) in &self.snapshot.levels {
            let levels = pins.map(|pins| pins.symbols(wire.pin, wire.width));
            let from = self.axis.x(at);
            match stretches.last_mut() {
                Some(last) if last.levels == levels => continue,
                Some(last) => last.to = from,
                None => {}
            }
            stretches.push(Stretch { from, to: RIGHT, levels });
        }
        stretches
    }

    fn wave(&mut self, wire: &Wire, high: f64) {
        let (middle, low) = (high + SWING / 2.0, high + SWING);
        self.label("pin", "end", LEFT + 16.0, middle + 4.0, wire.pin.name().to_owned());
        let stretches = self.stretches(wire);
        let mut known = stretches.iter().filter_map(|stretch| stretch.levels.as_ref());
        let first = known.next();
        let class = if known.all(|levels| Some(levels) == first) { "wave quiet" } else { "wave" };
        for (index, Stretch { from, to, levels }) in stretches.iter().enumerate() {
            // An edge slopes through the middle. Where the picture is cut off, there is no edge.
            let is_edge = |other: Option<usize>| {
                other.and_then(|other| stretches.get(other)).is_some_and(|it| it.levels.is_some())
            };
            let rail = |y: f64| {
                let start = match is_edge(index.checked_sub(1)) {
                    true => format!("M{from} {middle}L{} {y}", from + SLOPE),
                    false => format!("M{from} {y}"),
                };
                match is_edge(Some(index + 1)) {
                    true => format!("{start}H{}L{to} {middle}", to - SLOPE),
                    false => format!("{start}H{to}"),
                }
            };
            match levels.as_deref() {
                None => self.path("omitted", format!("M{from} {middle}H{to}")),
                Some("0") => self.path(class, rail(low)),
                Some("1") => self.path(class, rail(high)),
                Some(levels) if levels.bytes().all(|level| level == b'z') => {
                    self.path("wave quiet", rail(middle));
                }
                Some(levels) => {
                    self.value(levels, (from + SLOPE, to - SLOPE), high);
                    self.path(class, rail(high) + &rail(low));
                }
            }
        }
        for x in self.axis.breaks.clone() {
            let (top, height) = (high - 3.0, SWING + 6.0);
            self.path("cut", format!("M{x} {top}h4l-6 {height}h-4Z"));
            self.path("break", format!("M{x} {top}l-6 {height}m4 0l6 -{height}"));
        }
    }

    /// A bus's value in hex if it fits, or hatching if it is not valid.
    fn value(&mut self, levels: &str, (from, to): (f64, f64), high: f64) {
        let Ok(value) = u32::from_str_radix(levels, 2) else {
            return self.path("invalid", format!("M{from} {high}H{to}v{SWING}H{from}Z"));
        };
        let text = format!("{value:0digits$X}", digits = levels.len().div_ceil(4));
        let (reach, centre) = (text_width(&text) / 2.0, (from + to) / 2.0);
        let lines = self.snapshot.marks().into_iter().map(|mark| self.axis.x(mark));
        let obstacles: Vec<f64> = lines.chain(self.axis.breaks.iter().copied()).collect();
        let is_clear = |x: &f64| obstacles.iter().all(|other| (x - other).abs() > reach + 6.0);
        let x = [centre, from + reach + 6.0, to - reach - 6.0].into_iter().find(is_clear);
        if 2.0 * reach < to - from {
            let x = x.filter(|x| from <= x - reach && x + reach <= to).unwrap_or(centre);
            self.label("value", "middle", x.round(), high + SWING / 2.0 + 4.0, text);
        }
    }
}
