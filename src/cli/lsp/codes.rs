//! The numbers that stand for kinds of thing in the protocol.

pub mod completion_kind {
    pub const FUNCTION: u8 = 3;
    pub const VARIABLE: u8 = 6;
    pub const MODULE: u8 = 9;
    pub const KEYWORD: u8 = 14;
    pub const STRUCT: u8 = 22;
}

pub mod highlight_kind {
    pub const READ: u8 = 2;
    pub const WRITE: u8 = 3;
}

pub mod severity {
    pub const ERROR: u8 = 1;
    pub const HINT: u8 = 4;
}

pub mod symbol_kind {
    pub const MODULE: u8 = 2;
    pub const FUNCTION: u8 = 12;
    pub const VARIABLE: u8 = 13;
    pub const STRUCT: u8 = 23;
}

pub mod sync_kind {
    pub const INCREMENTAL: u8 = 2;
}

pub mod tag {
    pub const UNNECESSARY: u8 = 1;
}
