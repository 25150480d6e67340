use std::os::unix::fs::MetadataExt;
use std::path::PathBuf;
use std::process::Command;

use crate::common::{available, outcome};
use crate::scratch::{BROKEN, GRAPHIC, HELLO, Scratch, WRONG, assert_holds};

const QUIET_BROWSER: [&str; 7] = [
    "--headless",
    "--disable-gpu",
    "--disable-quic",
    "--no-first-run",
    "--disable-background-networking",
    "--disable-component-update",
    "--disable-sync",
];

/// Loads a report in a frame, and writes down what the browser made of it.
const INSPECTOR: &str = r#"<iframe src="out/a/report.html" width="1100" height="900"></iframe>
<script>
onload = () => {
  const all = selector => [...frames[0].document.querySelectorAll(selector)];
  const box = selector => all(selector)[0].getBoundingClientRect();
  const frame = box('.diagram svg'), page = frames[0].document.documentElement;
  const isInside = label => label.left >= frame.left && label.right <= frame.right;
  document.body.textContent = Object.entries({
    heading: all('h1')[0].innerText,
    pictures: all('img').every(image => image.naturalWidth > 0),
    compared: all('.comparison img').length,
    labels: all('.diagram text').every(label => isInside(label.getBoundingClientRect())),
    shorter: box('path.measured:not(.witness)').width < box('path.limit:not(.witness)').width,
    bar: box('.fail .bar i').width > 0 && box('.fail .bar i').right <= box('.pass .bar i').left + 1,
    fits: page.scrollWidth <= page.clientWidth,
  }).map(entry => entry.join('=')).join(';');
};
</script>"#;

fn chromium() -> Option<PathBuf> {
    let folders: Vec<PathBuf> = std::env::split_paths(&std::env::var_os("PATH")?).collect();
    let names = ["chromium", "chromium-browser", "google-chrome"];
    let paths = names.iter().flat_map(|name| folders.iter().map(move |folder| folder.join(name)));
    paths.into_iter().find(|path| path.is_file())
}

/// A run that misses `data_setup`, and whose screen differs from the expected one in three dots.
fn failing_run() -> Scratch {
    let scratch = Scratch::with(&[("blank.lcd", GRAPHIC)]);
    scratch.run("gen blank.lcd --out out", 0);
    scratch.write("a.lcd", format!("{GRAPHIC}data 0x07\nexpect screen \"out/blank/screen.png\"\n"));
    scratch.run("gen a.lcd --fault data_setup=10ns --out out", 1);
    scratch
}

#[test]
fn a_report_draws_the_measured_time_the_limit_and_the_difference() {
    let page = failing_run().read("out/a/report.html");
    let parts = [">measured 30 ns<", ">tDS8 min 40 ns<", ">wr_n<", ">2F<", "difference of 3 dots"];
    assert_holds(&page, &parts);
    assert_eq!(page.matches("src=").count(), page.matches("src=\"data:").count());
    assert!(!page.contains("://") && !page.contains("<script"));
}

#[test]
fn a_browser_lays_the_report_out() {
    let browser = chromium();
    if !available("Chromium", browser.is_some()) {
        return;
    }
    let scratch = failing_run();
    scratch.write("inspector.html", INSPECTOR);
    let mut command = Command::new(browser.unwrap());
    command.args(QUIET_BROWSER).args(["--allow-file-access-from-files", "--dump-dom"]);
    command.arg(format!("--user-data-dir={}", scratch.path("profile").display()));
    // Chromium does not start as root with its sandbox on.
    if scratch.path("inspector.html").metadata().unwrap().uid() == 0 {
        command.arg("--no-sandbox");
    }
    let page = outcome(command.arg(scratch.path("inspector.html"))).expect_status(0).stdout;
    let seen =
        "heading=FAIL a;pictures=true;compared=3;labels=true;shorter=true;bar=true;fits=true";
    assert_holds(&page, &[seen]);
}

#[test]
fn the_screens_history_keeps_a_picture_that_lasted() {
    let flicker = "repeat 20 { command 0xA7 0xA6 0xE3 }";
    let drawn = format!("{GRAPHIC}{flicker}\ndata 0x5A\n");
    let wiped = format!("{drawn}wait 1s\ncommand 0x00\ndata 0xFF\n{flicker}\n");
    let scratch = Scratch::with(&[("drawn.lcd", &drawn), ("wiped.lcd", &wiped)]);
    scratch.run("gen . --out out", 0);
    let film = |name: &str| -> Vec<String> {
        let page = scratch.read(&format!("out/{name}/report.html"));
        let images = page.split_once("id=\"film\"").unwrap().1.split("src=\"").skip(1);
        images.map(|image| image.split_once('"').unwrap().0.to_owned()).collect()
    };
    assert_eq!(film("wiped").len(), 12);
    assert!(film("wiped").contains(film("drawn").last().unwrap()));
}

#[test]
fn the_index_has_a_cell_for_each_chip_bus_and_supply() {
    let files = [("a #1.lcd", GRAPHIC), ("b.lcd", HELLO), ("c.lcd", WRONG), ("d.lcd", BROKEN)];
    let scratch = Scratch::with(&files);
    scratch.run("gen . --out out", 2);
    assert_holds(
        &scratch.read("out/index.html"),
        &[
            "2 passed, 1 failed, 1 could not run",
            "<th>3.3 V</th><th>5 V</th>",
            "href=\"c/report.html\">1 of 2 failed<",
            "href=\"a%20%231/report.html\">1 passed<",
            "href=\"c/report.html#mismatch\"",
            "d.lcd:2:",
        ],
    );
}

#[test]
fn names_and_text_stay_text() {
    let vector = format!("{HELLO}text \"<b>'\"\nexpect line 1 \"<b>\"\n");
    let scratch = Scratch::with(&[("<b>.lcd", &vector), ("<b>broken.lcd", BROKEN)]);
    scratch.run("gen . --out out", 2);
    for page in ["out/_b_/report.html", "out/index.html"].map(|page| scratch.read(page)) {
        assert!(page.contains("&lt;b&gt;") && !page.contains("<b>"), "{page}");
    }
}
