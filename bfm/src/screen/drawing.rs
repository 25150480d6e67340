//! A screen as lines of text for a terminal.

use super::Screen;

/// A taller screen would scroll out of sight in half blocks.
const MOST_BLOCK_ROWS: usize = 72;
const FRAME_COLUMNS: usize = 2;

/// The darkness above which each dot of a 2 by 2 square is set, so that greys become patterns.
const DITHER: [[u8; 2]; 2] = [[31, 159], [223, 95]];
const BRAILLE_BLANK: u32 = 0x2800;
const BRAILLE_BITS: [[u32; 2]; 4] = [[0x01, 0x08], [0x02, 0x10], [0x04, 0x20], [0x40, 0x80]];

impl Screen {
    /// The screen in a frame, for a terminal that is `columns` wide. A character chip shows its
    /// text, and its dots too where text cannot tell what they are.
    pub fn drawing(&self, columns: usize) -> Vec<String> {
        let Some(text) = &self.text else { return self.framed(self.dot_lines(columns)) };
        let mut lines = self.framed(self.text_lines(text));
        let is_plain = |line: &String| line.chars().all(|c| c == ' ' || c.is_ascii_graphic());
        let shows_icons = self.icon_rows.iter().any(|&y| self.dots[y].iter().any(|&dot| dot > 0));
        if self.on && (shows_icons || !text.iter().all(is_plain)) {
            lines.extend(self.framed(self.dot_lines(columns)));
        }
        lines
    }

    fn text_lines(&self, text: &[String]) -> Vec<String> {
        let cells = self.cell.map_or(0, |cell| self.size().width / cell.width);
        let width = text.iter().map(|line| line.chars().count()).fold(cells, usize::max);
        let padded =
            |line: &String| format!("{:width$}", line.replace(char::is_control, "\u{FFFD}"));
        text.iter().map(padded).collect()
    }

    fn dot_lines(&self, columns: usize) -> Vec<String> {
        let shades = self.parted_shades();
        let width = shades.first().map_or(0, Vec::len);
        if width + FRAME_COLUMNS <= columns && shades.len() <= MOST_BLOCK_ROWS {
            shades.chunks(2).map(|rows| (0..width).map(|x| block(rows, x)).collect()).collect()
        } else {
            let line = |rows| (0..width).step_by(2).map(|x| braille(rows, x)).collect();
            shades.chunks(4).map(line).collect()
        }
    }

    /// The shade of each dot, with a clear one in each gap.
    fn parted_shades(&self) -> Vec<Vec<u8>> {
        let parted_columns = self.parted_columns();
        let mut rows = Vec::new();
        for (dots, parted) in self.dots.iter().zip(self.parted_rows()) {
            let mut row = Vec::new();
            for (&level, &parted) in dots.iter().zip(&parted_columns) {
                row.extend(parted.then_some(0));
                row.push(self.shades[usize::from(level)]);
            }
            rows.extend(parted.then(|| vec![0; row.len()]));
            rows.push(row);
        }
        rows
    }

    fn framed(&self, lines: Vec<String>) -> Vec<String> {
        let edge = "─".repeat(lines.first().map_or(0, |line| line.chars().count()));
        let remark = if self.on { "" } else { " display off" };
        let sides = lines.iter().map(|line| format!("│{line}│"));
        [format!("┌{edge}┐")]
            .into_iter()
            .chain(sides)
            .chain([format!("└{edge}┘{remark}")])
            .collect()
    }
}

/// One character for a dot and the dot below it.
fn block(rows: &[Vec<u8>], x: usize) -> char {
    match (rows[0][x], rows.get(1).map_or(0, |row| row[x])) {
        (0, 0) => ' ',
        (128.., 0) => '▀',
        (0, 128..) => '▄',
        (upper, lower) => match upper.midpoint(lower) {
            0..96 => '░',
            96..160 => '▒',
            160..224 => '▓',
            224.. => '█',
        },
    }
}

/// One character for two dots by four.
fn braille(rows: &[Vec<u8>], x: usize) -> char {
    let mut code = BRAILLE_BLANK;
    for (y, row) in rows.iter().enumerate() {
        for (side, &shade) in row[x..].iter().take(2).enumerate() {
            if shade > DITHER[y % 2][side] {
                code |= BRAILLE_BITS[y][side];
            }
        }
    }
    char::from_u32(code).unwrap_or(' ')
}
