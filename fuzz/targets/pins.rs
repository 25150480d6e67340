#![no_main]

use lcdsim_bfm::chips;
use lcdsim_bfm::trace::mapping::{Among, Bit, Mapping, Signal};

// A line with `=` is a `--pin` option, and any other declares a signal.
libfuzzer_sys::fuzz_target!(|text: &str| {
    let (mut signals, mut given) = (Vec::new(), Vec::new());
    for line in text.lines() {
        if let Some((role, expression)) = line.split_once('=') {
            given.push((role.to_owned(), expression.to_owned()));
        } else {
            let (scope, name) = line.split_at(line.rfind('.').map_or(0, |dot| dot + 1));
            signals.push(Signal::declared(scope, name, Signal::width_of(name), signals.len()));
        }
    }
    for bus in chips::find("ml9041").unwrap().buses {
        let Ok(mapping) = Mapping::new(bus, &signals, &given, Among::Internals) else { continue };
        for connection in mapping.connections {
            assert_eq!(connection.bits.len(), connection.wire.width as usize);
            for bit in connection.bits {
                if let Bit::Of { signal, offset, .. } = bit {
                    assert!(offset < signals[signal].width);
                }
            }
        }
    }
});
