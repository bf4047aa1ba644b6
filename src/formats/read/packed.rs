//! A row of zeros and ones in a byte for each, since the matrices of one algebra can have millions.

use crate::gf2::Vector;

/// The most spellings of a scalar in one row, and the largest distance from one entry to the next.
pub(super) const SPELLINGS: usize = 4;
pub(super) const LARGEST_GAP: usize = u8::MAX as usize / SPELLINGS;

pub(super) struct Packed<Kind> {
    /// The offset of its opening bracket.
    pub at: usize,
    pub kinds: Vec<Kind>,
    /// For each entry, its distance from the one before times [`SPELLINGS`], plus the number of its kind.
    pub entries: Vec<u8>,
    pub ones: Vector,
}

impl<Kind> Packed<Kind> {
    /// The offset and the kind of each entry.
    pub fn unpacked(&self) -> impl Iterator<Item = (usize, &Kind)> {
        self.entries.iter().scan(self.at, |at, &entry| {
            *at += usize::from(entry) / SPELLINGS;
            Some((*at, &self.kinds[usize::from(entry) % SPELLINGS]))
        })
    }
}
