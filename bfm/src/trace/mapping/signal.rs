//! A named signal or port, as it was declared.

/// One signal of a waveform, or one port of a module.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Signal {
    path: String,
    name_start: usize,
    pub width: u32,
    /// The declared indices of the leftmost and the rightmost bit.
    pub range: Option<(i32, i32)>,
    /// Signals that are one wire under several names have the same number.
    pub net: usize,
}

impl Signal {
    /// `scope` is empty, or a path with a dot after each part. Each bit of a bus that is declared
    /// in pieces is a signal with the bus's name and a range of its own.
    pub fn new(scope: &str, name: &str, width: u32, range: Option<(i32, i32)>, net: usize) -> Self {
        let range =
            range.filter(|&(left, right)| width.checked_sub(1) == Some(left.abs_diff(right)));
        Self { path: format!("{scope}{name}"), name_start: scope.len(), width, range, net }
    }

    /// A signal whose `reference` may end in its range: `db[7:0]`, `db [3]`.
    pub fn declared(scope: &str, reference: &str, width: u32, net: usize) -> Self {
        match split_range(reference) {
            Some((name, (left, right))) if width.checked_sub(1) == Some(left.abs_diff(right)) => {
                Self::new(scope, name, width, Some((left, right)), net)
            }
            _ => Self::new(scope, reference, width, None, net),
        }
    }

    /// The width that the range at the end of `reference` spans, or 1 if it has none.
    pub fn width_of(reference: &str) -> u32 {
        split_range(reference)
            .map_or(1, |(_, (left, right))| left.abs_diff(right).saturating_add(1))
    }

    /// The dotted path, without a range.
    pub fn path(&self) -> &str {
        &self.path
    }

    pub fn scope(&self) -> &str {
        &self.path[..self.name_start]
    }

    pub fn name(&self) -> &str {
        &self.path[self.name_start..]
    }

    /// The path, with the index of a single bit.
    pub fn label(&self) -> String {
        match self.range {
            Some((left, right)) if left == right => format!("{}[{left}]", self.path),
            _ => self.path.clone(),
        }
    }

    /// The indices of the leftmost and the rightmost bit, declared or not.
    pub fn indices(&self) -> (i64, i64) {
        self.range
            .map_or((i64::from(self.width) - 1, 0), |(left, right)| (left.into(), right.into()))
    }

    /// How far the bit with this declared index is from the rightmost.
    pub fn offset_of(&self, index: i64) -> Option<u32> {
        let (left, right) = self.indices();
        let inside = self.width > 0 && (left.min(right)..=left.max(right)).contains(&index);
        inside.then_some(index.abs_diff(right) as u32)
    }
}

/// Splits `name[7:4]` or `name[3]`.
pub(super) fn split_range(text: &str) -> Option<(&str, (i32, i32))> {
    let (name, range) = text.strip_suffix(']')?.rsplit_once('[')?;
    let (left, right) = range.split_once(':').unwrap_or((range, range));
    let range = (left.trim().parse().ok()?, right.trim().parse().ok()?);
    Some((name.trim_end(), range)).filter(|(name, _)| !name.is_empty())
}

/// Whether `inner` is `outer` or lies inside it.
pub(super) fn encloses(outer: &str, inner: &str) -> bool {
    inner.starts_with(outer)
}
