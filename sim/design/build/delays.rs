//! Verilator 5.006 turns a delay into picoseconds in the delay's own width, so that `#5_000_000` at
//! 1 ns silently wraps around. A testbench's copy has each delay widened to 64 bits.

/// A `#` after one of these opens a delay. After a module's name it opens parameters.
const BEFORE_DELAY: [&str; 10] =
    [";", ")", ":", "begin", "end", "else", "always", "initial", "forever", "fork"];

pub fn widen(source: &str) -> String {
    let (mut widened, mut rest, mut previous) = (String::new(), source, "");
    while !rest.is_empty() {
        let (token, after) = rest.split_at(token_length(rest));
        let value = (token == "#" && BEFORE_DELAY.contains(&previous)).then(|| value(after));
        rest = after;
        match value.flatten() {
            Some(value) => {
                widened += &format!("#(64'd0+{value})");
                (rest, previous) = (&after[value.len()..], ")");
                continue;
            }
            None => widened += token,
        }
        if !(token.trim().is_empty() || token.starts_with("//") || token.starts_with("/*")) {
            previous = token;
        }
    }
    widened
}

/// Of a comment, a string, a word or else one character.
fn token_length(text: &str) -> usize {
    let past = |end: &str| text[2..].find(end).map_or(text.len(), |at| 2 + at + end.len());
    match text.as_bytes() {
        [b'/', b'/', ..] => past("\n"),
        [b'/', b'*', ..] => past("*/"),
        [b'"', inner @ ..] => {
            let mut escaped = false;
            let end = inner.iter().position(|&byte| {
                let ends = byte == b'"' && !escaped;
                escaped = byte == b'\\' && !escaped;
                ends
            });
            end.map_or(text.len(), |at| at + 2)
        }
        _ => word_length(text).max(text.ceil_char_boundary(1)),
    }
}

fn word_length(text: &str) -> usize {
    text.find(|c: char| !c.is_ascii_alphanumeric() && !"_$`.'".contains(c)).unwrap_or(text.len())
}

/// The start of `text` that is one delay: a word, or an expression in parentheses.
fn value(text: &str) -> Option<&str> {
    let start = text.trim_start();
    let mut depth = 0;
    let closes = |character| {
        depth += i32::from(character == '(') - i32::from(character == ')');
        depth == 0
    };
    let length = if start.starts_with('(') { start.find(closes)? + 1 } else { word_length(start) };
    let value = &text[..text.len() - start.len() + length];
    // A list is parameters after all, and `1e-3` has not ended at its `e`.
    let is_cut = start.starts_with(char::is_numeric) && value.ends_with(['e', 'E']);
    (length > 0 && !is_cut && !value.contains([',', '='])).then_some(value)
}

#[cfg(test)]
mod tests {
    use super::widen;

    #[test]
    fn delays_are_widened() {
        assert_eq!(
            widen("initial #5 #(2*(T)) a=1; /**/ # `T b=1;"),
            "initial #(64'd0+5) #(64'd0+(2*(T))) a=1; /**/ #(64'd0+ `T) b=1;"
        );
    }

    #[test]
    fn parameters_texts_and_comments_are_left_alone() {
        let source =
            "; m #(8) u(); $display(\"é\\\"; #1\"); // ; #2\n; #(parameter W = 1) ; #1e-3 é";
        assert_eq!(widen(source), source);
    }
}
