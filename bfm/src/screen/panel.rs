//! A screen as a picture of its panel.
//!
//! Users keep `screen.png` files for `expect screen`, so the sizes and colours of [`Panel::new`]
//! are a stored format.

use super::Screen;

pub(super) type Colour = [u8; 3];

pub(super) const BEZEL: Colour = [0x23, 0x28, 0x2B];
const GLASS: Colour = [0xC4, 0xD2, 0xA5];
const CLEAR: Colour = [0xB8, 0xC7, 0x99];
const INK: Colour = [0x1A, 0x25, 0x1E];
const MISSING: Colour = [0x1F, 0x5F, 0xD0];
const EXTRA: Colour = [0xD4, 0x2A, 0x20];
/// How dark a dot looks in a difference when it is lit in both screens.
const FADED: u8 = 70;

/// The palette starts with the bezel and the glass. The dots' colours follow.
const GLASS_INDEX: u8 = 1;
const FIRST_DOT_INDEX: u8 = 2;

/// The dots are scaled to about this many pixels across.
const WIDTH: usize = 720;

/// Where a screen's dots lie in a picture.
pub struct Panel<'a> {
    screen: &'a Screen,
    /// The first pixel of each segment.
    columns: Vec<usize>,
    /// The first pixel of each common line.
    rows: Vec<usize>,
    /// The side of a dot.
    dot: usize,
    bezel: usize,
    pub width: usize,
    pub height: usize,
}

impl<'a> Panel<'a> {
    /// At full size, with a line between the dots and a bezel around them.
    pub fn new(screen: &'a Screen) -> Self {
        let pitch = (WIDTH / screen.size().width.max(1)).clamp(4, 12);
        Self::lay_out(screen, pitch, pitch - 1, 8, 14)
    }

    /// At one pixel a dot.
    pub fn thumbnail(screen: &'a Screen) -> Self {
        Self::lay_out(screen, 1, 1, 0, 3)
    }

    fn lay_out(screen: &'a Screen, pitch: usize, dot: usize, bezel: usize, glass: usize) -> Self {
        let margin = bezel + glass;
        let place = |parted: Vec<bool>| -> (Vec<usize>, usize) {
            let mut next = margin;
            let starts = parted.iter().map(|&parted| {
                next += pitch * (1 + usize::from(parted));
                next - pitch
            });
            (starts.collect(), next - (pitch - dot) + margin)
        };
        let (columns, width) = place(screen.parted_columns());
        let (rows, height) = place(screen.parted_rows());
        Self { screen, columns, rows, dot, bezel, width, height }
    }

    /// The pixel in the middle of a dot.
    pub(super) fn centre(&self, column: usize, row: usize) -> (usize, usize) {
        (self.columns[column] + self.dot / 2, self.rows[row] + self.dot / 2)
    }

    /// The screen, as a PNG file.
    pub fn png(&self) -> Vec<u8> {
        let colours: Vec<Colour> = self.screen.shades.iter().copied().map(colour_of).collect();
        self.encode(&colours, |column, row| self.screen.dots[row][column])
    }

    /// A PNG file that is red where the screen is darker than `expected`, and blue where lighter.
    pub fn difference_png(&self, expected: &Screen) -> Vec<u8> {
        self.encode(&[CLEAR, colour_of(FADED), MISSING, EXTRA], |column, row| {
            let shown = self.screen.dots[row][column];
            let wanted = expected.dots.get(row).and_then(|dots| dots.get(column));
            match shown.cmp(wanted.unwrap_or(&0)) {
                std::cmp::Ordering::Equal => u8::from(shown > 0),
                std::cmp::Ordering::Less => 2,
                std::cmp::Ordering::Greater => 3,
            }
        })
    }

    fn paint(&self, colour_at: impl Fn(usize, usize) -> u8) -> Vec<u8> {
        let Self { width, height, bezel, dot, .. } = *self;
        let mut pixels = vec![0; width * height];
        for line in pixels.chunks_mut(width).take(height - bezel).skip(bezel) {
            line[bezel..width - bezel].fill(GLASS_INDEX);
        }
        for (row, &y) in self.rows.iter().enumerate() {
            let line = y * width;
            for (column, &x) in self.columns.iter().enumerate() {
                pixels[line + x..][..dot].fill(FIRST_DOT_INDEX + colour_at(column, row));
            }
            (1..dot).for_each(|copy| pixels.copy_within(line..line + width, line + copy * width));
        }
        pixels
    }

    fn encode(&self, colours: &[Colour], colour_at: impl Fn(usize, usize) -> u8) -> Vec<u8> {
        let mut file = Vec::new();
        let mut encoder = png::Encoder::new(&mut file, self.width as u32, self.height as u32);
        encoder.set_color(png::ColorType::Indexed);
        encoder.set_palette([&[BEZEL, GLASS], colours].concat().concat());
        encoder.set_filter(png::Filter::NoFilter);
        encoder
            .write_header()
            .and_then(|mut writer| writer.write_image_data(&self.paint(colour_at)))
            .expect("a picture with a margin is never empty, and memory takes every write");
        file
    }
}

pub(super) fn colour_of(shade: u8) -> Colour {
    std::array::from_fn(|channel| {
        let (clear, ink) = (i32::from(CLEAR[channel]), i32::from(INK[channel]));
        (clear + (ink - clear) * i32::from(shade) / 255) as u8
    })
}

impl Screen {
    /// For each segment, whether a gap comes before it.
    pub(super) fn parted_columns(&self) -> Vec<bool> {
        let starts_cell = |x: usize| self.cell.is_some_and(|cell| x.is_multiple_of(cell.width));
        (0..self.size().width).map(|x| x > 0 && starts_cell(x)).collect()
    }

    /// For each common line, whether a gap comes before it.
    pub(super) fn parted_rows(&self) -> Vec<bool> {
        let is_icon = |y: usize| self.icon_rows.contains(&y);
        let starts_cell = |y: usize| {
            let matrix_row = y - self.icon_rows.iter().filter(|&&icon| icon < y).count();
            self.cell.is_some_and(|cell| matrix_row.is_multiple_of(cell.height))
        };
        let is_parted = |y: usize| is_icon(y) || is_icon(y - 1) || starts_cell(y);
        (0..self.dots.len()).map(|y| y > 0 && is_parted(y)).collect()
    }
}
