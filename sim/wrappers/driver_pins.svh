// Connects the pins that the driver and the bridge share to the signals of `lcd_wiring`.
.res_n_o(pins.res_n), .cs_n_o(pins.cs_n), .rs_o(pins.rs), .rs1_o(pins.rs1), .rw_o(pins.rw),
.e_o(pins.e), .wr_n_o(pins.wr_n), .rd_n_o(pins.rd_n), .db_o(pins.db), .db_oe_o(pins.db_oe),
.sclk_o(pins.sclk), .sdi_o(pins.sdi), .sdi_oe_o(pins.sdi_oe),
.db_i(db), .sdo_i(sdo)
