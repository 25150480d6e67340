//! A PNG file that a screen is expected to match.

use std::fmt;
use std::fs::File;
use std::io::BufReader;
use std::path::Path;
use std::sync::Arc;

use super::panel::{self, Colour};
use super::{Panel, Screen};
use crate::{Error, Result, Size};

/// Far above any panel at any useful scale.
const MAX_PIXELS: u64 = 4096 * 4096;

#[derive(Clone)]
pub struct Picture {
    size: Size,
    /// Row by row, from 0 for white or transparent to 255 for black.
    darkness: Arc<[u8]>,
}

impl Picture {
    pub fn load(path: &Path) -> Result<Self> {
        let file = File::open(path).map_err(|cause| Error::io("read", path, cause))?;
        Self::decode(file).map_err(|error| error.in_file(path))
    }

    fn decode(file: File) -> Result<Self> {
        let unreadable = |cause| Error::new(format!("cannot be read as a PNG picture: {cause}"));
        let mut decoder = png::Decoder::new(BufReader::new(file));
        decoder.set_transformations(png::Transformations::normalize_to_color8());
        decoder.set_ignore_text_chunk(true);
        decoder.set_ignore_iccp_chunk(true);
        let (width, height) = decoder.read_header_info().map_err(unreadable)?.size();
        if u64::from(width) * u64::from(height) > MAX_PIXELS {
            return Err(Error::new(format!("a picture of {width}x{height} pixels is too large"))
                .help(format!("the limit is {MAX_PIXELS} pixels, and one pixel a dot is enough")));
        }
        let mut reader = decoder.read_info().map_err(unreadable)?;
        let mut samples = vec![0; reader.output_buffer_size().unwrap_or_default()];
        let frame = reader.next_frame(&mut samples).map_err(unreadable)?;
        let pixels = samples[..frame.buffer_size()].chunks(frame.color_type.samples());
        let size = Size { width: frame.width as usize, height: frame.height as usize };
        Ok(Self { size, darkness: pixels.map(darkness_of_samples).collect() })
    }

    /// The picture as dots shaped like `screen`'s, or why it cannot be one of that screen.
    pub fn as_screen_like(&self, screen: &Screen) -> Result<Screen, String> {
        let Size { width, height } = screen.size();
        let panel = Panel::new(screen);
        let is_ours = self.at(0, 0) == darkness_of(panel::BEZEL)
            && self.size == Size { width: panel.width, height: panel.height };
        let scale = self.size.width / width.max(1);
        if !is_ours && self.size != (Size { width: width * scale, height: height * scale }) {
            return Err(format!(
                "the picture is {} pixels, and the screen is {width}x{height} dots: draw one pixel \
                 a dot or a whole multiple, or take the screen.png of a panel of this size",
                self.size
            ));
        }
        let level = |x, y| match is_ours {
            true => self.level_on_panel(&panel, screen, x, y),
            false => Ok(self.level_of_block(scale, screen.shades.len(), x, y)),
        };
        let row = |y| (0..width).map(|x| level(x, y)).collect();
        let dots = (0..height).map(row).collect::<Result<_, _>>()?;
        Ok(Screen { dots, text: None, ..screen.clone() })
    }

    fn at(&self, x: usize, y: usize) -> u8 {
        self.darkness[y * self.size.width + x]
    }

    /// A user's drawing spreads the levels evenly from white to black.
    fn level_of_block(&self, scale: usize, levels: usize, x: usize, y: usize) -> u8 {
        let pixel = |index| self.at(x * scale + index % scale, y * scale + index / scale);
        let sum: u64 = (0..scale * scale).map(|index| u64::from(pixel(index))).sum();
        let darkness = sum as usize / (scale * scale);
        ((darkness * (levels - 1) + 127) / 255) as u8
    }

    /// A `screen.png` has the real shades. Where two levels look alike, either one matches.
    fn level_on_panel(
        &self,
        panel: &Panel,
        screen: &Screen,
        x: usize,
        y: usize,
    ) -> Result<u8, String> {
        let (pixel_x, pixel_y) = panel.centre(x, y);
        let looks_right = |&level: &u8| {
            let shade = screen.shades[usize::from(level)];
            darkness_of(panel::colour_of(shade)) == self.at(pixel_x, pixel_y)
        };
        let mut levels = [screen.dots[y][x]].into_iter().chain(0..screen.shades.len() as u8);
        levels.find(looks_right).ok_or_else(|| {
            format!("the picture's dot at SEG{x}, COM{y} has a shade that the chip is not set to")
        })
    }
}

impl fmt::Debug for Picture {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "Picture({})", self.size)
    }
}

/// By the luma weights of ITU-R BT.601.
fn darkness_of(colour: Colour) -> u8 {
    let [red, green, blue] = colour.map(u32::from);
    255 - ((299 * red + 587 * green + 114 * blue + 500) / 1000) as u8
}

fn darkness_of_samples(samples: &[u8]) -> u8 {
    let (colour, alpha) = match *samples {
        [grey] => ([grey; 3], 255),
        [grey, alpha] => ([grey; 3], alpha),
        [red, green, blue] => ([red, green, blue], 255),
        [red, green, blue, alpha] => ([red, green, blue], alpha),
        _ => unreachable!("a PNG pixel has one to four samples"),
    };
    (u16::from(darkness_of(colour)) * u16::from(alpha) / 255) as u8
}
