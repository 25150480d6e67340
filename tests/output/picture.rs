use lcdsim_bfm::Size;
use lcdsim_bfm::screen::{Panel, Picture, Screen};
use png::{BitDepth, ColorType};

use crate::scratch::{HELLO, Scratch, assert_holds};

fn png(size: (u32, u32), colour: ColorType, depth: BitDepth, samples: &[u8]) -> Vec<u8> {
    let mut file = Vec::new();
    let mut encoder = png::Encoder::new(&mut file, size.0, size.1);
    encoder.set_color(colour);
    encoder.set_depth(depth);
    if colour == ColorType::Indexed {
        encoder.set_palette(&[255, 255, 255, 0, 0, 90][..]);
    }
    encoder.write_header().unwrap().write_image_data(samples).unwrap();
    file
}

fn load(file: &[u8]) -> lcdsim::Result<Picture> {
    let scratch = Scratch::with(&[]);
    scratch.write("picture.png", file);
    Picture::load(&scratch.path("picture.png"))
}

fn dots(file: &[u8], like: &Screen) -> Result<Vec<Vec<u8>>, String> {
    load(file).unwrap().as_screen_like(like).map(|screen| screen.dots)
}

fn blank(width: usize) -> Screen {
    Screen::monochrome(true, vec![vec![0; width]])
}

#[test]
fn dark_is_lit_and_transparent_is_clear_in_every_colour_type() {
    let pictures: [(ColorType, BitDepth, &[u8]); 7] = [
        (ColorType::Grayscale, BitDepth::One, &[0b0100_0000]),
        (ColorType::Grayscale, BitDepth::Eight, &[127, 128]),
        (ColorType::Grayscale, BitDepth::Sixteen, &[0, 255, 255, 0]),
        (ColorType::GrayscaleAlpha, BitDepth::Eight, &[0, 255, 0, 0]),
        (ColorType::Indexed, BitDepth::Four, &[0x10]),
        (ColorType::Rgb, BitDepth::Eight, &[0, 0, 255, 255, 255, 0]),
        (ColorType::Rgba, BitDepth::Eight, &[9, 9, 9, 255, 0, 0, 0, 0]),
    ];
    for (colour, depth, samples) in pictures {
        let file = png((2, 1), colour, depth, samples);
        assert_eq!(dots(&file, &blank(2)).unwrap(), [[1, 0]], "{colour:?} {depth:?}");
    }
}

#[test]
fn a_picture_may_be_a_whole_multiple_and_no_other_size() {
    let file = png((4, 2), ColorType::Grayscale, BitDepth::One, &[0b1100_0000; 2]);
    assert_eq!(dots(&file, &blank(2)).unwrap(), [[0, 1]]);
    for width in [3, 4, 5] {
        let reason = dots(&file, &blank(width)).unwrap_err();
        assert_holds(&reason, &["4x2 pixels", &format!("{width}x1 dots")]);
    }
}

#[test]
fn drawn_greys_are_evenly_spaced_whatever_the_chips_shades() {
    let screen = Screen { shades: vec![0, 20, 40, 255], ..blank(4) };
    let file = png((4, 1), ColorType::Grayscale, BitDepth::Eight, &[255, 170, 85, 0]);
    assert_eq!(dots(&file, &screen).unwrap(), [[0, 1, 2, 3]]);
}

#[test]
fn a_panels_picture_gives_its_dots_back_through_cells_icons_and_shades() {
    let drawn = Screen {
        dots: (0..5).map(|y| (0..6).map(|x| (x + y) % 4).collect()).collect(),
        shades: vec![0, 20, 40, 255],
        cell: Some(Size { width: 3, height: 2 }),
        icon_rows: vec![0],
        ..blank(0)
    };
    let file = Panel::new(&drawn).png();
    let cleared = Screen { dots: vec![vec![0; 6]; 5], ..drawn.clone() };
    assert_eq!(dots(&file, &cleared).unwrap(), drawn.dots);
    let reshaded = Screen { shades: vec![0, 30, 40, 255], ..drawn };
    assert_holds(&dots(&file, &reshaded).unwrap_err(), &["SEG1, COM0", "shade"]);
}

#[test]
fn a_runs_screen_serves_as_the_expectation_of_the_next() {
    let scratch = Scratch::with(&[("hello.lcd", HELLO)]);
    scratch.run("gen hello.lcd --out out", 0);
    let expectation = "expect screen \"out/hello/screen.png\"\n";
    scratch.write("hello.lcd", format!("{HELLO}{expectation}"));
    scratch.run("gen hello.lcd --out out", 0);
    scratch.write("hello.lcd", format!("{HELLO}text \".\"\n{expectation}"));
    scratch.run("gen hello.lcd", 1);
}

#[test]
fn a_file_that_is_cut_off_too_large_or_no_picture_is_refused() {
    let whole = png((2, 1), ColorType::Grayscale, BitDepth::Eight, &[0, 255]);
    for file in [&whole[..45], b"GIF89a and so on", b""] {
        assert_holds(&load(file).unwrap_err().to_string(), &["picture.png", "as a PNG"]);
    }
    let mut huge = Vec::new();
    drop(png::Encoder::new(&mut huge, 100_000, 100_000).write_header());
    assert_holds(&load(&huge).unwrap_err().to_string(), &["100000x100000", "too large"]);
}
