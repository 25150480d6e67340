pub const PARTS: &[crate::chip::Part] = &[];
