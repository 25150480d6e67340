//! What is built again, and what is not.

use std::fs;
use std::os::unix::fs::PermissionsExt;

use crate::*;

const TOP: &str = "`include \"letter.vh\"
module top(input clk, output rs, e, output [7:0] db);
  writer core(clk, 0, 0, {`WORD, `LETTER, {13{\" \"}}}, 0, 0, rs, e, db);
endmodule";

const LIST: &str = "/* A list as simulators take them. */
+incdir+first+second  # two folders
+define+WORD=\"Hi\"
-y $LIBRARY
\"the top.v\"";

/// Stands in front of the compiler, and counts the designs that it compiles.
const COUNTING_COMPILER: &str =
    "#!/bin/sh\ncase \"$*\" in *unit.cc*) echo >> \"$0.count\";; esac\nexec \"$REAL\" \"$@\"\n";

#[test]
fn a_design_is_compiled_once_for_each_content() {
    // No earlier run of this test has had the same source.
    let top = format!("// {:?}\n{TOP}", std::time::SystemTime::now());
    let folder = folder_with(&[
        ("a b/the top.v", &top),
        ("a b/files.f", LIST),
        ("a b/first/other.vh", ""),
        ("a b/second/letter.vh", "`define LETTER \"1\""),
        ("bin/c++", COUNTING_COMPILER),
    ]);
    let (root, path) = (folder.path(), std::env::var_os("PATH").unwrap());
    fs::set_permissions(root.join("bin/c++"), fs::Permissions::from_mode(0o755)).unwrap();
    let real =
        std::env::split_paths(&path).map(|it| it.join("c++")).find(|it| it.exists()).unwrap();
    let path = [root.join("bin")].into_iter().chain(std::env::split_paths(&path));
    let path = std::env::join_paths(path).unwrap();
    let shown = |clock: &str| {
        let mut command = command_in(root);
        command.env("PATH", &path).env("REAL", &real).env("LIBRARY", fixtures()).env_remove("CXX");
        command.args("sim --json --chip hd44780 --vdd 5 --for 40ms --clock".split(' '));
        let outcome = common::outcome(command.args([clock, "-f", "a b/files.f"]));
        first_line(&outcome.expect_status(0).report()).to_owned()
    };
    let builds = || fs::read(root.join("bin/c++.count")).unwrap().len();

    std::thread::scope(|scope| {
        for clock in ["10MHz", "9MHz", "8MHz"] {
            scope.spawn(move || assert_eq!(shown(clock), "Hi1"));
        }
    });
    assert_eq!(builds(), 1, "runs side by side share one build");

    fs::write(root.join("a b/second/letter.vh"), "`define LETTER \"2\"").unwrap();
    assert_eq!(shown("10MHz"), "Hi2", "an edited include counts");
    fs::write(root.join("a b/first/letter.vh"), "`define LETTER \"3\"").unwrap();
    assert_eq!(shown("10MHz"), "Hi3", "so does a new file that hides it");
    fs::remove_file(root.join("a b/first/letter.vh")).unwrap();
    assert_eq!((shown("10MHz").as_str(), builds()), ("Hi2", 3), "an earlier build is kept");
}
