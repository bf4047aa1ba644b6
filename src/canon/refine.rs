//! Refining a flag by brackets.
//!
//! The subspaces `[F_i, F_j]` and `{x : [x, F_i] ⊆ F_j}` are defined by the flag alone.
//! Cutting layers at them, in an order that depends only on the positions i and j,
//! therefore commutes with isomorphisms, and so does the trace of their dimensions.
//!
//! One [`Chain`] gives them for all j at once. The second family is the annihilator of the first in the dual space.

use std::ops::Range;

use super::chain::{Chain, mix};
use super::flag::{Flag, Split, mask};
use super::scalars::Scalars;
use crate::gf2::{Bits, Kernels, vectorised};

/// Refines until nothing splits. Returns the flag and a digest of the trace, its colour.
pub(super) fn refine<V: Bits>(flag: Flag<V>, scalars: &Scalars<V>) -> (Flag<V>, u64) {
    refine_while(flag, scalars, &mut |_| true).expect("nothing stops it")
}

/// The same, but shows `goes_on` the digest of each start of the trace, and gives up when it says no.
pub(super) fn refine_while<V: Bits>(
    mut flag: Flag<V>,
    scalars: &Scalars<V>,
    goes_on: &mut dyn FnMut(u64) -> bool,
) -> Option<(Flag<V>, u64)> {
    let mut trace = 0;
    loop {
        let mut split = Split::none(flag.dim());
        trace = round(&flag, scalars, &mut split, trace, &mut |trace, _| goes_on(trace))?;
        if !flag.split(&split) {
            return Some((flag, trace));
        }
    }
}

/// Whether refining would split nothing.
pub(super) fn is_refined<V: Bits>(flag: &Flag<V>, scalars: &Scalars<V>) -> bool {
    let mut split = Split::none(flag.dim());
    let is_whole = |split: &Split<V>| !split.touches(&(0..flag.dim()));
    round(flag, scalars, &mut split, 0, &mut |_, split| is_whole(split));
    is_whole(&split)
}

fn round<V: Bits>(
    flag: &Flag<V>,
    scalars: &Scalars<V>,
    split: &mut Split<V>,
    trace: u64,
    goes_on: &mut dyn FnMut(u64, &Split<V>) -> bool,
) -> Option<u64> {
    let trace = vectorised!(sweep::<V, false>(flag, scalars, split, trace, goes_on))?;
    vectorised!(sweep::<V, true>(flag, scalars, split, trace, goes_on))
}

/// Goes through one family of subspaces, and divides each layer by the first i that cuts it.
#[inline(always)]
fn sweep<V: Bits, const DUAL: bool>(
    flag: &Flag<V>,
    scalars: &Scalars<V>,
    split: &mut Split<V>,
    mut trace: u64,
    goes_on: &mut dyn FnMut(u64, &Split<V>) -> bool,
) -> Option<u64> {
    let dim = flag.dim();
    let layers: Vec<Range<usize>> = flag.layers().collect();
    let mut chain = Chain::<V, DUAL>::new(&layers, dim);
    let mut forms = vec![V::ZERO; if DUAL { dim } else { 0 }];
    let mut open = flag.open_layers(scalars);
    open.retain(|layer| !split.touches(layer));
    for acting in &layers {
        for vector in acting.clone().step_by(scalars.degree()) {
            let action = flag.algebra.row(vector);
            if DUAL {
                Kernels::chosen().transpose(action, &mut forms);
                chain.insert(&forms, 0);
            } else {
                chain.insert(action, acting.start);
            }
        }
        trace = mix(trace.wrapping_add(chain.digest));
        if !goes_on(trace, split) {
            return None;
        }
        let changed = std::mem::replace(&mut chain.changed, V::ZERO);
        if !changed.is_zero() {
            open.retain(|layer| {
                let is_divided = !(changed & mask(layer)).is_zero() && chain.divides(layer);
                if is_divided {
                    split.divide(scalars, layer, &chain.adapted(layer));
                }
                !is_divided
            });
        }
    }
    Some(trace)
}
