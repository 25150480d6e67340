//! Character codes as Unicode.

/// Codes 0x00 to 0x07, and again 0x08 to 0x0F: the patterns in CGRAM.
const CUSTOM: [char; 8] = ['⓪', '①', '②', '③', '④', '⑤', '⑥', '⑦'];

/// Codes 0xE0 to 0xFF. The letters among them are the forms with descenders.
const LARGE: [char; 32] = [
    'α', 'ä', 'β', 'ε', 'μ', 'σ', 'ρ', 'g', '√', '⁻', 'j', 'ˣ', '¢', '£', 'ñ', 'ö', //
    'p', 'q', 'θ', '∞', 'Ω', 'ü', 'Σ', 'π', 'ẋ', 'y', '千', '万', '円', '÷', ' ', '█',
];

/// Codes 0xA1 to 0xDF are JIS X 0201, which Unicode keeps in order at this distance.
const KATAKANA_OFFSET: u32 = 0xFF61 - 0xA1;

/// The character that a code shows, or U+FFFD if the ROM has none there.
pub fn decode(code: u8) -> char {
    match code {
        0x00..=0x0F => CUSTOM[usize::from(code % 8)],
        0x10..=0x1F | 0x80..=0x9F => char::REPLACEMENT_CHARACTER,
        0x5C => '¥',
        0x7E => '→',
        0x7F => '←',
        0x20..=0x7D => char::from(code),
        0xA0 => ' ',
        0xA1..=0xDE => char::from_u32(u32::from(code) + KATAKANA_OFFSET).unwrap_or_default(),
        // The voicing mark, which most designs use as a degree sign.
        0xDF => '°',
        0xE0..=0xFF => LARGE[usize::from(code - 0xE0)],
    }
}

/// The lowest code that shows a character, or one that looks the same.
pub fn encode(character: char) -> Option<u8> {
    let character = match character {
        char::REPLACEMENT_CHARACTER => return None,
        'ﾟ' => '°',
        '■' => '█',
        '\u{B5}' => 'μ',
        '\u{2126}' => 'Ω',
        other => other,
    };
    (0..=u8::MAX).find(|&code| decode(code) == character)
}
