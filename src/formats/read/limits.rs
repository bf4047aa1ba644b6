//! The limits on a file. Within them, reading takes seconds and under a gigabyte.

use crate::algebra::MAX_DIM;

/// The largest file that is read. GAP prints the adjoint matrices of dimension 256 in less.
pub const MAX_INPUT_BYTES: usize = 256 << 20;
/// The deepest nesting of lists and calls. No format needs more than six levels.
pub(super) const MAX_NESTING: usize = 32;
/// The most numbers and lists in one file. Dimension 256 has under 17 million constants.
pub(super) const MAX_VALUES: usize = 20_000_000;

/// The most products of basis vectors, over all the algebras of a file: 64 of the largest dimension.
pub(super) const MAX_PRODUCTS: usize = 1 << 22;
/// The most algebras in a file.
pub(super) const MAX_ALGEBRAS: usize = 1 << 14;
/// The most cells in a row, empty ones included: the width of a spreadsheet.
pub(super) const MAX_CELLS: usize = 1 << 14;
/// A name, a short list or a row of a table takes about as much memory as this many numbers more.
pub(super) const OVERHEAD: usize = 8;

pub(super) fn too_many_values() -> String {
    format!("more than the limit of {MAX_VALUES} values")
}

pub(super) fn too_wide() -> String {
    format!("a row of more than {MAX_CELLS} cells, where the limit on the dimension is {MAX_DIM}")
}

pub(super) fn too_many_algebras() -> String {
    format!(
        "more than the limit of {MAX_ALGEBRAS} algebras, or of {MAX_PRODUCTS} products of basis \
         vectors, in one file"
    )
}

/// Whether the punctuation alone shows too many values. Counting is far quicker than parsing.
pub(super) fn is_too_long(text: &str) -> bool {
    fn count(text: &str, wanted: impl Fn(u8) -> bool) -> usize {
        let in_chunk = |chunk: &[u8]| chunk.iter().map(|&byte| u8::from(wanted(byte))).sum::<u8>();
        text.as_bytes().chunks(128).map(|chunk| usize::from(in_chunk(chunk))).sum()
    }
    text.len() > MAX_VALUES
        && (count(text, |byte| (byte == b',') | (byte == b'[') | (byte == b'<')) > MAX_VALUES
            || count(text, |byte| byte == b'\n') > MAX_VALUES)
}
