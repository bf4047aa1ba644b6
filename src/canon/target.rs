//! Choosing the layer to branch over.
//!
//! The smallest layer is best, unless it is large, or inert: no line of it splits anything
//! else, so that the search would go through all its complete flags blindly. Then the dearer
//! cuts are tried first, and after them a layer that is not inert. Each test is a property of
//! the flag, not of its basis.

use std::ops::Range;

use super::flag::Flag;
use super::lines::Lines;
use super::nilpotent_cuts::first_cut;
use super::refine::{is_refined, refine};
use super::scalars::Scalars;
use crate::gf2::Bits;

/// The dimension over GF(2) from which a layer counts as large.
const LARGE: usize = 7;
/// A layer with more lines than this is not tested, and is taken not to be inert.
const TESTED_LINES: usize = 1 << 10;

/// A refined flag, perhaps refined further, and its layer to branch over unless it is complete.
pub(super) fn choose<V: Bits>(
    mut flag: Flag<V>,
    scalars: &Scalars<V>,
) -> (Flag<V>, Option<Range<usize>>) {
    loop {
        let open = flag.open_layers(scalars);
        let Some(smallest) = open.first().cloned() else {
            return (flag, None);
        };
        let is_plane = smallest.len() == 2 * scalars.degree();
        let is_useful = |layer: &Range<usize>| !is_inert(&flag, scalars, layer);
        let is_small = smallest.len() < LARGE;
        if is_small && (is_plane || is_useful(&smallest)) {
            return (flag, Some(smallest));
        }
        let Some(subspace) = first_cut(&flag) else {
            // A small layer that comes this far has just been found inert.
            let mut untested = open.into_iter().skip(usize::from(is_small));
            let layer = if is_plane { None } else { untested.find(is_useful) };
            return (flag, layer.or(Some(smallest)));
        };
        flag = refine(flag.cut(scalars, &subspace), scalars).0;
    }
}

fn is_inert<V: Bits>(flag: &Flag<V>, scalars: &Scalars<V>, layer: &Range<usize>) -> bool {
    Lines::all(scalars, layer.clone()).is_ok_and(|lines| {
        let splits_nothing = |line: usize| is_refined(&lines.individualise(flag, line), scalars);
        lines.count() <= TESTED_LINES && lines.scattered().all(splits_nothing)
    })
}
