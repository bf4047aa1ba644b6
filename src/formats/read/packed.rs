//! A row of zeros and ones in a byte for each, since the matrices of one algebra can have millions.

use super::value::{Kind, Value};
use crate::gf2::Vector;

/// The most spellings of a scalar in one row, and the largest distance from one entry to the next.
pub(super) const SPELLINGS: usize = 4;
pub(super) const LARGEST_GAP: usize = u8::MAX as usize / SPELLINGS;

pub(super) struct Packed {
    /// The offset of its opening bracket.
    pub at: usize,
    pub kinds: Vec<Kind>,
    /// For each entry, its distance from the one before times [`SPELLINGS`], plus the number of its kind.
    pub entries: Vec<u8>,
    pub ones: Vector,
}

impl Packed {
    pub fn unpacked(&self) -> Box<[Value]> {
        let mut at = self.at;
        let value = |&entry: &u8| {
            at += usize::from(entry) / SPELLINGS;
            Value::new(at, self.kinds[usize::from(entry) % SPELLINGS].clone())
        };
        self.entries.iter().map(value).collect()
    }
}
