//! The SHA-256 of a canonical table.

use std::fmt;
use std::str::FromStr;

use sha2::{Digest, Sha256};

use crate::algebra::Constants;
use crate::gf2::Bits;

const VERSION: &str = "v1:";

/// A name for an isomorphism class: equal exactly when the canonical tables are, short of
/// a collision of SHA-256. It prints and parses as `v1:` and 64 hexadecimal digits.
///
/// The bytes hashed, with every number a little-endian 64-bit word and bit `k` of a
/// product its coefficient of `e_k`. Above dimension 64 a product is the fewest words that
/// hold it, lowest first.
///
/// ```text
/// "lieal v1" | dim | [e0,e1] | [e0,e2] [e1,e2] | [e0,e3] [e1,e3] [e2,e3] | ...
/// ```
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct CanonicalHash([u8; 32]);

/// The text is not a [`CanonicalHash`].
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[error("a hash is `{VERSION}` followed by 64 hexadecimal digits")]
#[non_exhaustive]
pub struct ParseHashError;

impl CanonicalHash {
    pub(super) fn of<V: Bits>(table: &Constants<V>) -> Self {
        let (mut hasher, mut bytes) = (Sha256::new(), Vec::new());
        hasher.update(*b"lieal v1");
        hasher.update((table.dim() as u64).to_le_bytes());
        for j in 0..table.dim() {
            bytes.clear();
            for product in &table.row(j)[..j] {
                (0..table.dim().div_ceil(64))
                    .for_each(|word| bytes.extend(product.word(word).to_le_bytes()));
            }
            hasher.update(&bytes);
        }
        Self(hasher.finalize().into())
    }
}

impl fmt::Display for CanonicalHash {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.write_str(VERSION)?;
        self.0.iter().try_for_each(|byte| write!(formatter, "{byte:02x}"))
    }
}

impl fmt::Debug for CanonicalHash {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, formatter)
    }
}

impl FromStr for CanonicalHash {
    type Err = ParseHashError;

    fn from_str(text: &str) -> Result<Self, ParseHashError> {
        let digits = text
            .strip_prefix(VERSION)
            .ok_or(ParseHashError)?
            .chars()
            .map(|digit| digit.to_digit(16));
        let digits: Vec<u32> = digits.collect::<Option<_>>().ok_or(ParseHashError)?;
        let digits: [u32; 64] = digits.try_into().map_err(|_| ParseHashError)?;
        Ok(Self(std::array::from_fn(|index| {
            (16 * digits[2 * index] + digits[2 * index + 1]) as u8
        })))
    }
}
