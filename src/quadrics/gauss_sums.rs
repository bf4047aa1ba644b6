//! Counting the zeros of a few quadratic equations in many unknowns.
//!
//! The indicator of `Q(x) = 0` is the mean of `(-1)^(f(Q(x)))` over the linear forms f. So the
//! count is the mean of one Gauss sum for each f, and a Gauss sum over GF(2) follows from
//! splitting off hyperbolic planes.

use super::system::System;
use super::tally::Tally;
use crate::gf2::{Bits, linear};

/// Adds the number of zeros of a settled system, times `2^log_weight`. Costs about `2^equations * unknowns^2` word operations.
#[inline(always)]
pub(super) fn count<V: Bits, P: Bits>(system: System<V, P>, log_weight: usize, tally: &mut Tally) {
    let (halvings, size) = (system.heads.len(), system.unknowns.top().map_or(0, |top| top + 1));
    tally.add(1, log_weight + system.unknowns.weight(), halvings);
    let (mut constant, mut linear, mut rows) = (false, V::ZERO, vec![V::ZERO; 2 * size]);
    let (sum, scratch) = rows.split_at_mut(size);
    for step in 1..1u64 << halvings {
        let equation = step.trailing_zeros() as usize;
        constant ^= system.heads[equation].constant;
        linear ^= system.heads[equation].linear;
        linear::add_assign(sum, system.rows(equation));
        scratch.copy_from_slice(sum);
        let (sign, exponent) = gauss_sum(constant, linear, scratch, system.unknowns);
        tally.add(sign, log_weight + exponent, halvings);
    }
}

/// The sum of `(-1)^p(x)` over all values of the `open` unknowns, as a sign and a power of 2.
///
/// With `p = x_i x_j + x_i A + x_j B + C`, where A and B are affine in the other unknowns,
/// `p = (x_i + B)(x_j + A) + AB + C`, and the first term contributes a factor 2.
#[inline(always)]
fn gauss_sum<V: Bits>(
    mut constant: bool,
    mut linear: V,
    quadratic: &mut [V],
    mut open: V,
) -> (i64, usize) {
    let mut exponent = 0;
    while let Some(i) = open.top() {
        open ^= V::unit(i);
        exponent += 1;
        let Some(j) = (quadratic[i] & open).top() else {
            if linear.get(i) {
                return (0, 0);
            }
            continue;
        };
        open ^= V::unit(j);
        let (a, b) = (quadratic[i] & open, quadratic[j] & open);
        let (a_constant, b_constant) = (linear.get(i), linear.get(j));
        a.ones().for_each(|row| quadratic[row] ^= b);
        b.ones().for_each(|row| quadratic[row] ^= a);
        linear ^=
            (a & b) ^ if a_constant { b } else { V::ZERO } ^ if b_constant { a } else { V::ZERO };
        constant ^= a_constant && b_constant;
    }
    (if constant { -1 } else { 1 }, exponent)
}
