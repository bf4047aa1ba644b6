//! Quadratic maps over GF(2), of which squaring in a Lie algebra is the chief one.
//!
//! Nothing here knows of flags or canonical forms. A group may be given to shorten a walk over
//! the zeros, and any group that permutes them gives the same count.

mod cells;
mod gauss_sums;
mod quadric;
pub(crate) mod squaring;
mod system;
mod tally;
#[cfg(test)]
mod tests;
mod zeros;

pub(crate) use cells::Soluble;
pub(crate) use quadric::Quadric;
