use lcdsim_bfm::screen::Screen;

use crate::common::outcome;
use crate::scratch::{HELLO, Scratch, WRONG, assert_holds};

#[test]
fn a_run_shows_its_screen_its_slack_and_what_to_do() {
    let scratch = Scratch::with(&[("hello.lcd", HELLO)]);
    let text = scratch.run("gen hello.lcd --fault data_setup=20ns", 1).stdout;
    let row = text.lines().find(|line| line.starts_with("data_setup")).unwrap();
    let row = row.split_whitespace().collect::<Vec<_>>().join(" ");
    assert_eq!(row, "data_setup tI ≥ 195 ns 175 ns -20 ns 8 8 missed");
    assert_holds(
        &text,
        &[
            "│Hello           │",
            "error: data_setup (tI) missed by 20 ns, 8 times, first at ",
            "\n  during: command 0x38",
            "\n  from: hello.lcd:4",
            "\n  help: ",
            "\nFAIL hello: 8 writes and 0 reads",
        ],
    );
}

#[test]
fn a_suite_takes_one_line_for_a_pass_and_explains_a_failure() {
    let scratch = Scratch::with(&[("a.lcd", HELLO), ("b.lcd", WRONG)]);
    let text = scratch.run("gen .", 1).stdout;
    let starts = ["PASS a ", "FAIL b ", "  error: mismatch"];
    assert!(text.lines().zip(starts).all(|(line, start)| line.starts_with(start)), "{text}");
    assert!(text.ends_with("1 passed, 1 failed\n"), "{text}");
    assert_holds(&scratch.run("gen . --verbose", 1).stdout, &["│Hello", "│Hi", "never executed: "]);
}

#[test]
fn colours_come_only_where_they_are_wanted() {
    let scratch = Scratch::with(&[("hello.lcd", HELLO)]);
    let is_coloured = |settings: &[&str]| {
        let settings = settings.iter().map(|name| (name, "1"));
        outcome(scratch.command("gen hello.lcd").envs(settings)).stdout.contains('\x1B')
    };
    assert!(!is_coloured(&[]));
    assert!(is_coloured(&["CLICOLOR_FORCE"]));
    assert!(!is_coloured(&["CLICOLOR_FORCE", "NO_COLOR"]));
}

#[test]
fn a_closed_pipe_changes_neither_the_status_nor_the_files() {
    let scratch = Scratch::with(&[("a.lcd", HELLO), ("b.lcd", WRONG)]);
    let (reader, writer) = std::io::pipe().unwrap();
    drop(reader);
    let result = outcome(scratch.command("gen . --out out").stdout(writer)).expect_status(1);
    assert_eq!(result.stderr, "");
    assert_eq!(scratch.list("out"), ["a", "b", "index.html"]);
}

#[test]
fn dots_are_half_blocks_where_they_fit_and_braille_where_not() {
    let dots = [[1, 1, 0, 0], [1, 0, 1, 0], [0, 0, 0, 0], [0, 0, 0, 1]];
    let screen = Screen::monochrome(true, dots.map(Vec::from).into());
    assert_eq!(screen.drawing(6), ["┌────┐", "│█▀▄ │", "│   ▄│", "└────┘"]);
    assert_eq!(screen.drawing(5), ["┌──┐", "│⠋⢂│", "└──┘"]);
}
