//! How much work goes into the invariants that can cost far more than the hash.
//!
//! They are the two counts, `thin` and `generators`. To dimension 64 they are always finished. Above, each has an
//! allowance of steps. The steps are taken in the canonical basis, so whether it suffices depends neither on the
//! machine nor on the basis of the input.

use crate::Budget;

/// The largest dimension in which every invariant is computed, whatever that costs.
pub(crate) const ALWAYS_COUNTED: usize = 64;

/// The allowance above [`ALWAYS_COUNTED`].
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Effort {
    /// About as long as the hash takes.
    Quick,
    /// As much as an entry of the catalogue gets.
    Thorough,
    /// Enough for whatever an entry states, although the release that wrote it took other steps.
    Checking,
}

impl Effort {
    /// The budget for one invariant of an algebra of this dimension.
    pub(crate) fn limit(self, budget: &Budget, dim: usize) -> Budget {
        let steps = match self {
            _ if dim <= ALWAYS_COUNTED => return budget.clone(),
            Self::Quick => 1 << 7,
            // A step in the widest words costs several times as much.
            Self::Thorough if dim > 128 => 5 << 8,
            Self::Thorough => 5 << 10,
            Self::Checking => 1 << 15,
        };
        budget.clone().with_step_limit(steps)
    }
}
