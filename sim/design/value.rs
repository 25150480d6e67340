//! The numbers and texts that users give to inputs and parameters. They reach generated Verilog
//! only as literals that are written here.

use crate::{Error, Result};

/// The widest value, which is Verilator's default limit for a literal.
const MAX_BITS: usize = 65_536;

/// An unsigned number of any width, its lowest byte first and with no zeros on top.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Value(Vec<u8>);

/// What a text from the user turned out to be.
enum Literal<'a> {
    Number { value: Value, negative: bool, size: Option<u32> },
    Text(&'a str),
}

impl Value {
    pub fn bit(level: bool) -> Self {
        Self::new(vec![level.into()])
    }

    fn new(mut bytes: Vec<u8>) -> Self {
        bytes.truncate(bytes.iter().rposition(|&byte| byte != 0).map_or(0, |top| top + 1));
        Self(bytes)
    }

    /// The value that `text` gives to an input of `width` bits.
    pub fn for_input(text: &str, width: u32) -> Result<Self> {
        let value = match (text.trim().to_lowercase().as_str(), literal(text)?) {
            ("high" | "true", _) if width == 1 => Self::bit(true),
            ("low" | "false", _) if width == 1 => Self::bit(false),
            (_, Literal::Number { value, negative: true, .. }) => value.negated(width)?,
            (_, Literal::Number { value, .. }) => value,
            (_, Literal::Text(text)) => Self::new(text.bytes().rev().collect()),
        };
        match value.bits() {
            bits if bits <= width => Ok(value),
            bits => Err(too_wide(text, bits, width)),
        }
    }

    pub fn bits(&self) -> u32 {
        self.0.last().map_or(0, |top| 8 * self.0.len() as u32 - top.leading_zeros())
    }

    /// The lowest 64 bits.
    pub fn word(&self) -> u64 {
        self.0.iter().take(8).rev().fold(0, |word, &byte| word << 8 | u64::from(byte))
    }

    pub fn verilog(&self, width: u32) -> String {
        let digits: String = self.0.iter().rev().map(|byte| format!("{byte:02x}")).collect();
        match digits.trim_start_matches('0') {
            "" => format!("{width}'h0"),
            digits => format!("{width}'h{digits}"),
        }
    }

    /// The two's complement.
    fn negated(self, width: u32) -> Result<Self> {
        let mut bytes = self.0.clone();
        bytes.resize(width.div_ceil(8) as usize, 0);
        let mut carry = true;
        for byte in &mut bytes {
            (*byte, carry) = (!*byte).overflowing_add(carry.into());
        }
        bytes.last_mut().into_iter().for_each(|top| *top &= 0xFF >> (width.wrapping_neg() % 8));
        let negated = Self::new(bytes);
        if self.bits() > width || self.bits() > 0 && negated.bits() != width {
            return Err(Error::new(format!("the negative number does not fit {width} bits")));
        }
        Ok(negated)
    }

    fn from_digits(digits: &str, radix: u32) -> Option<Self> {
        let mut bytes = Vec::new();
        for digit in digits.chars().filter(|&digit| digit != '_') {
            let mut carry = digit.to_digit(radix)?;
            for byte in &mut bytes {
                carry += u32::from(*byte) * radix;
                (*byte, carry) = (carry as u8, carry >> 8);
            }
            bytes.extend((carry != 0).then_some(carry as u8));
        }
        digits.contains(|digit| digit != '_').then(|| Self::new(bytes))
    }
}

/// The Verilog literal that `text` gives to a parameter.
pub fn for_parameter(text: &str) -> Result<String> {
    let is_real =
        |text: &str| text.contains(['.', 'e', 'E']) && !text.starts_with(char::is_alphabetic);
    if let Some(real) = text.trim().parse::<f64>().ok().filter(|it| it.is_finite() && is_real(text))
    {
        return Ok(format!("{real:?}"));
    }
    match literal(text)? {
        Literal::Number { value, negative, size: None } if value.bits() < 32 => {
            Ok(format!("{}{}", if negative { "-" } else { "" }, value.word()))
        }
        Literal::Number { value, negative: false, size } => {
            Ok(value.verilog(size.unwrap_or(value.bits().next_multiple_of(32))))
        }
        Literal::Number { .. } => Err(Error::new("a negative parameter must fit 32 bits")),
        // Verilator's -G does not read escapes, but it does read the same bytes as a number.
        Literal::Text(text) if text.contains(|c: char| c.is_control() || "\"\\".contains(c)) => {
            Ok(Value::new(text.bytes().rev().collect()).verilog(8 * text.len() as u32))
        }
        Literal::Text(text) => Ok(format!("\"{text}\"")),
    }
}

/// What starts as a number with a base must be one, so that a slip is not taken for a text.
fn literal(text: &str) -> Result<Literal<'_>> {
    if text.len() > MAX_BITS / 8 {
        return Err(Error::new(format!("a value can have at most {} characters", MAX_BITS / 8)));
    }
    let word = text.trim();
    if let Some(quoted) = word.strip_prefix('"').and_then(|rest| rest.strip_suffix('"')) {
        return Ok(Literal::Text(quoted));
    }
    let unsigned = word.strip_prefix('-').unwrap_or(word).to_lowercase();
    let negative = word.starts_with('-');
    let Some((size, radix, digits)) = with_base(&unsigned) else {
        let number = Value::from_digits(&unsigned, 10);
        return match number.map(|value| Literal::Number { value, negative, size: None }) {
            None if text.is_empty() => Err(Error::new("the value is missing")),
            number => Ok(number.unwrap_or(Literal::Text(text))),
        };
    };
    let value = Value::from_digits(digits, radix).ok_or_else(|| {
        Error::new(format!("`{}` is not a number", word.escape_debug()))
            .help("write 42, 0x2A, 0b101010 or 8'h2A, or put a text in double quotes")
    })?;
    match size {
        Some(size) if value.bits() > size || size == 0 => Err(too_wide(word, value.bits(), size)),
        _ => Ok(Literal::Number { value, negative, size }),
    }
}

/// The size, the radix and the digits of `0x2a` or `8'h2a`.
fn with_base(text: &str) -> Option<(Option<u32>, u32, &str)> {
    let prefixed = |prefix, radix| Some((None, radix, text.strip_prefix(prefix)?));
    prefixed("0x", 16).or_else(|| prefixed("0b", 2)).or_else(|| {
        let (size, rest) = text.split_once('\'')?;
        let size = if size.is_empty() { None } else { Some(size.parse::<u16>().ok()?.into()) };
        let bases = [('b', 2), ('o', 8), ('d', 10), ('h', 16)];
        bases.into_iter().find_map(|(base, radix)| Some((size, radix, rest.strip_prefix(base)?)))
    })
}

fn too_wide(text: &str, bits: u32, width: u32) -> Error {
    Error::new(format!("`{}` needs {bits} bits, and there are {width}", text.escape_debug()))
}

#[cfg(test)]
mod tests {
    use super::*;

    fn input(text: &str, width: u32) -> Result<String> {
        Value::for_input(text, width).map(|value| value.verilog(width))
    }

    #[test]
    fn every_spelling_of_a_number_is_the_same_value() {
        for text in ["300", "0x12C", "0b1_0010_1100", "9'h12c", "'d300", "9'o454", " 300 "] {
            assert_eq!(input(text, 9).as_deref(), Ok("9'h12c"), "{text}");
        }
        assert_eq!(input("18446744073709551616", 65).as_deref(), Ok("65'h10000000000000000"));
    }

    #[test]
    fn a_text_has_its_first_character_on_top_and_keeps_its_spaces() {
        assert_eq!(input("Hi ", 32).as_deref(), Ok("32'h486920"));
        assert_eq!(input("\"12\"", 16).as_deref(), Ok("16'h3132"));
    }

    #[test]
    fn a_negative_number_is_its_twos_complement_if_it_fits() {
        assert_eq!(input("-1", 12).as_deref(), Ok("12'hfff"));
        assert_eq!(input("-8", 4).as_deref(), Ok("4'h8"));
        assert!(input("-9", 4).is_err());
    }

    #[test]
    fn slips_and_values_that_do_not_fit_are_refused() {
        for (text, width) in [("0x1G", 64), ("4'hFF", 8), ("256", 8), ("abc", 16), ("", 8)] {
            assert!(input(text, width).is_err(), "{text}");
        }
    }

    #[test]
    fn a_parameter_is_one_literal_whatever_it_holds() {
        for (text, literal) in [
            ("50_000_000", "50000000"),
            ("-3", "-3"),
            ("4'b1010", "4'ha"),
            ("5000000000", "64'h12a05f200"),
            ("2.5", "2.5"),
            ("a) b", "\"a) b\""),
            ("\");", "24'h22293b"),
        ] {
            assert_eq!(for_parameter(text).as_deref(), Ok(literal));
        }
    }
}
