use lcdsim_bfm::setup::Setup;
use lcdsim_bfm::trace::mapping::{Among, Bit, Mapping, Signal};
use lcdsim_bfm::{Options, Result};

use crate::waves::assert_refused;

/// Maps signals written as `tb.db[7:0]`. One that ends in `=N` is the same net as the Nth.
fn map_among(among: Among, bus: &str, names: &str, pins: &str) -> Result<Mapping> {
    let signal = |(net, text): (usize, &str)| {
        let (path, net) =
            text.split_once('=').map_or((text, net), |(p, n)| (p, n.parse().unwrap()));
        let (scope, name) = path.split_at(path.rfind('.').map_or(0, |dot| dot + 1));
        Signal::declared(scope, name, Signal::width_of(name), net)
    };
    let signals: Vec<_> = names.split_whitespace().enumerate().map(signal).collect();
    let pins = pins.split_whitespace().map(|pin| pin.split_once('=').unwrap());
    let pins: Vec<_> = pins.map(|(role, text)| (role.to_owned(), text.to_owned())).collect();
    let chip = if bus.starts_with("6800") { "hd44780" } else { "st7565" };
    Mapping::new(Setup::new(&Options::new(chip, bus))?.bus, &signals, &pins, among)
}

fn map(bus: &str, names: &str, pins: &str) -> Result<Mapping> {
    map_among(Among::Internals, bus, names, pins)
}

#[track_caller]
fn shown(mapping: Result<Mapping>) -> String {
    let names = mapping.unwrap_or_else(|error| panic!("{error}")).names();
    names.iter().map(|(role, text)| format!("{role}={text}")).collect::<Vec<_>>().join(" ")
}

#[test]
fn pins_are_found_by_their_usual_names() {
    for (bus, names, expected) in [
        (
            "6800",
            "LCD_EN LCD_RS LCD_RW LCD_DATA[7:0] LCD_ON",
            "db=LCD_DATA e=LCD_EN rs=LCD_RS rw=LCD_RW",
        ),
        ("6800", "oLcdE lcdrs R/W data_o[7:0]", "db=data_o e=oLcdE rs=lcdrs rw=R/W"),
        ("6800", "LCD_E LCD_RS LCD_R/W LCD_D[7:0]", "db=LCD_D e=LCD_E rs=LCD_RS rw=LCD_R/W"),
        ("6800", "u0/e u0/rs u0/db[7:0] top/R/W", "db=u0/db e=u0/e rs=u0/rs rw=top/R/W"),
        ("serial", "SCK MOSI LCD_D/C", "rs=LCD_D/C sclk=SCK sdi=MOSI"),
        ("6800", "e rs r_w db[7:0] en data[7:0]", "db=db e=e rs=rs rw=r_w"),
        ("6800", "e rs lcd_enable lcd_bus[9:0] lcd_data[7:0]", "db=lcd_data e=e rs=rs"),
        ("6800", "j1_e j1_rs j1_d[7:0] uart_data[7:0]", "db=j1_d e=j1_e rs=j1_rs"),
        ("6800-4bit", "E RS D4 D5 D6 D7", "db=D7,D6,D5,D4 e=E rs=RS"),
        ("6800-4bit", "E RS D0 D1 D2 D3 D4 D5 D6 D7", "db=D7,D6,D5,D4 e=E rs=RS"),
        ("6800-4bit", "lcd_e lcd_rs sf_d[11:8]", "db=sf_d e=lcd_e rs=lcd_rs"),
        ("6800-4bit", "e rs db[7:0]", "db=db[7:4] e=e rs=rs"),
        ("6800-4bit", "e rs db[7] db[6] db[5] db[4]", "db=db e=e rs=rs"),
        ("8080", "A0 nWR RDb /CS D[7:0]", "cs_n=/CS db=D rd_n=RDb rs=A0 wr_n=nWR"),
        ("serial", "clk spi_sck spi_mosi DC", "rs=DC sclk=spi_sck sdi=spi_mosi"),
    ] {
        assert_eq!(shown(map(bus, names, "")), expected);
    }
}

#[test]
fn one_net_in_several_scopes_is_no_doubt() {
    let aliased = "a.e a.rs a.db[7:0] bb.e=0 bb.rs=1 bb.db[7:0]=2";
    assert_eq!(shown(map("6800", aliased, "")), "db=a.db e=a.e rs=a.rs");
    let copied = "tb.dut.e tb.dut.rs tb.dut.db[7:0] tb.e tb.rs tb.db[7:0]";
    assert_eq!(shown(map("6800", copied, "")), "db=tb.db e=tb.e rs=tb.rs");
}

#[test]
fn the_judged_pins_of_our_own_waveform_come_first() {
    let names =
        "reference.e reference.rs reference.rw reference.db[7:0] lcd.e lcd.rs lcd.rw lcd.db[7:0]";
    assert_eq!(shown(map("6800", names, "")), "db=lcd.db e=lcd.e rs=lcd.rs rw=lcd.rw");
}

#[test]
fn two_displays_are_a_doubt_that_one_pin_settles() {
    let names = "tb.a.e tb.a.rs tb.a.db[7:0] tb.b.e tb.b.rs tb.b.db[7:0]";
    assert_refused(map("6800", names, ""), "e could be any of: tb.a.e, tb.b.e");
    assert_refused(map("6800", names, ""), "--pin e=tb.a.e");
    assert_eq!(shown(map("6800", names, "e=b.e")), "db=tb.b.db e=b.e rs=tb.b.rs");
    assert_refused(map("6800", "lcd_e lcd_en lcd_rs lcd_d[7:0]", ""), "could be any of");
}

#[test]
fn a_designs_own_reset_and_selects_are_not_the_displays() {
    let names = "tb.sck tb.mosi tb.dc tb.rst_n tb.flash.cs_n tb.adc_cs";
    let mapping = map("serial", names, "").unwrap();
    assert!(mapping.notes[0].contains("--pin res_n=tb.rst_n"), "{:?}", mapping.notes);
    assert_eq!(shown(Ok(mapping)), "rs=tb.dc sclk=tb.sck sdi=tb.mosi");
    assert!(shown(map("serial", "sck mosi dc rst_n lcd_rst_n", "")).contains("res_n=lcd_rst_n"));
    assert!(shown(map_among(Among::Pins, "serial", "CLK MOSI DC RST", "")).contains("res_n=RST"));
}

#[test]
fn a_reset_named_as_the_datasheet_writes_it_is_the_chips() {
    let bus = Setup::new(&Options::new("ml9092", "serial")).unwrap().bus;
    let finds = |reset| {
        let names = ["clk", "CP", "DIO", reset].into_iter().enumerate();
        let signals: Vec<_> =
            names.map(|(net, name)| Signal::declared("tb.", name, 1, net)).collect();
        shown(Mapping::new(bus, &signals, &[], Among::Internals)).contains("res_n")
    };
    assert_eq!(["RESET", "reset"].map(finds), [true, false]);
}

#[test]
fn a_missing_pin_or_a_wrong_width_is_named() {
    assert_refused(map("6800", "e db[7:0] select", ""), "rs is missing");
    assert_refused(map("6800", "e rs db[3:0]", ""), "width of 8 on this bus, but `db` is 4 bits");
    assert_refused(map("6800", "e rs D4 D5 D6 D7", ""), "is 4 bits wide");
    assert_refused(map("8080", "a0 db[7:0] fifo_wr", ""), "unless it is one of: fifo_wr");
}

/// The signal and the offset of each bit of `db`, the highest first.
fn db_bits(names: &str, text: &str) -> Result<String> {
    let mapping = map("6800-4bit", &format!("{names} e rs"), &format!("db={text}"))?;
    let db = mapping.connections.iter().find(|found| found.wire.width == 4).unwrap();
    let bits = db.bits.iter().rev().map(|bit| match *bit {
        Bit::Constant(level) => u8::from(level).to_string(),
        Bit::Of { signal, offset, inverted } => {
            format!("{}{signal}.{offset}", if inverted { "!" } else { "" })
        }
    });
    Ok(bits.collect::<Vec<_>>().join(" "))
}

#[test]
fn an_expression_selects_bits_by_their_declared_indices() {
    for (names, text, expected) in [
        ("sf_d[15:8]", "sf_d[11:8]", "0.3 0.2 0.1 0.0"),
        ("sf_d[15:8]", "SF_D[8:11]", "0.0 0.1 0.2 0.3"),
        ("up[0:7]", "up[0:3]", "0.7 0.6 0.5 0.4"),
        ("a b c[2:1]", "b,a,c", "1.0 0.0 2.1 2.0"),
        ("a c[2:1]", "{1,!a,c[2],0}", "1 !0.0 1.1 0"),
        ("p[0] p[1] p[2] p[3] p[4]", "p[4:1]", "4.0 3.0 2.0 1.0"),
        ("memory[3][3:0]", "memory[3]", "0.3 0.2 0.1 0.0"),
        ("0 1 2 3", "3,2,1,0", "3.0 2.0 1.0 0.0"),
    ] {
        assert_eq!(db_bits(names, text).as_deref(), Ok(expected), "{text}");
    }
}

#[test]
fn a_bad_expression_says_what_is_wrong() {
    for (names, text, cause) in [
        ("d[7:0]", "d[9:6]", "has no bit 8"),
        ("d[7:0]", "d", "8 bits wide, but db has a width of 4"),
        ("d[7:0]", "d[2000000000:0]", "more than any pin has"),
        ("d[7:0]", "d[1:0],,d[3:2]", "name is missing"),
        ("data[7:0]", "dat", "choose from: data"),
        ("a.d[3:0] b.d[3:0]", "d", "full path: a.d, b.d"),
    ] {
        assert_refused(db_bits(names, text), cause);
    }
    assert_refused(map("6800", "e rs db[7:0] 0", "rw=0"), "both a constant and a signal");
    assert_refused(map("6800", "e rs db[7:0]", "e=e EN=e"), "given twice");
    assert_refused(map("6800", "e rs db[7:0]", "sclk=e"), "unknown pin `sclk`");
}

#[test]
fn an_optional_pin_can_be_left_out() {
    assert_eq!(shown(map("6800", "e rs rw db[7:0]", "rw=none")), "db=db e=e rs=rs");
}
