//! The colours of the lines of a node, and its smallest colour class.
//!
//! The colour of a line is the trace of refining at it, so one line of each known orbit is enough. A class is a
//! union of orbits. Hence an orbit that is larger than the least class so far matters only if it has that colour, and its
//! refinement is given up as soon as its trace leaves that one. The class that is chosen is the same as if every line were coloured.

use std::collections::BTreeMap;

use bnum::types::U256;
use rustc_hash::{FxHashMap, FxHashSet};

use super::flag::Flag;
use super::lines::Lines;
use super::refine::{refine, refine_while};
use super::scalars::Scalars;
use crate::Unfinished;
use crate::gf2::Bits;
use crate::group::Orbits;

/// About how many refinements can be given up for the price of one that is finished.
const GIVEN_UP: usize = 4;
/// How many refined flags are kept for a visit.
const KEPT: usize = 4;

pub(super) struct Colouring<'a, V: Bits> {
    scalars: &'a Scalars<V>,
    flag: &'a Flag<V>,
    pub lines: Lines<'a, V>,
    /// An orbit is marked when it has a coloured line.
    pub orbits: Orbits,
    coloured: Vec<(usize, u64)>,
    /// The digests that are met on the way to each colour.
    traces: FxHashMap<u64, FxHashSet<u64>>,
    /// The lines that were given up, each with its last digest.
    parted: Vec<(usize, u64)>,
    /// The refined flags of the first few lines that were coloured.
    children: Vec<(usize, Flag<V>)>,
}

/// The lines of one colour.
pub(super) struct Class {
    pub size: U256,
    pub colour: u64,
    /// One line of each orbit, by ascending size.
    pub lines: Vec<usize>,
}

impl<'a, V: Bits> Colouring<'a, V> {
    pub fn new(scalars: &'a Scalars<V>, flag: &'a Flag<V>, lines: Lines<'a, V>) -> Self {
        let (orbits, traces) = (lines.first_orbits(), FxHashMap::default());
        Self {
            scalars,
            flag,
            orbits,
            lines,
            coloured: Vec::new(),
            traces,
            parted: Vec::new(),
            children: Vec::new(),
        }
    }

    /// A line of the orbit of this one, and its refined flag.
    pub fn child(&mut self, line: usize) -> (usize, Flag<V>) {
        let root = self.orbits.root(line);
        match self.children.iter().position(|child| self.orbits.root(child.0) == root) {
            Some(position) => self.children.swap_remove(position),
            None => (line, refine(self.lines.individualise(self.flag, line), self.scalars).0),
        }
    }

    /// Takes note of the trace of a line, which ends in its colour.
    pub fn record(&mut self, line: usize, trace: &[u64]) -> u64 {
        let colour = trace[trace.len() - 1];
        if self.orbits.mark(line) {
            self.coloured.push((line, colour));
            self.traces.entry(colour).or_insert_with(|| trace.iter().copied().collect());
        }
        colour
    }

    /// The colour of a line, unless a colour is wanted and it has another.
    fn colour(&mut self, line: usize, wanted: Option<u64>) -> Option<u64> {
        let (mut trace, wanted) = (Vec::new(), wanted.map(|colour| &self.traces[&colour]));
        let mut goes_on = |digest: u64| {
            trace.push(digest);
            wanted.is_none_or(|wanted| wanted.contains(&digest))
        };
        let cut = self.lines.individualise(self.flag, line);
        let Some((child, _)) = refine_while(cut, self.scalars, &mut goes_on) else {
            self.parted.push((line, trace[trace.len() - 1]));
            return None;
        };
        if self.children.len() < KEPT {
            self.children.push((line, child));
        }
        Some(self.record(line, &trace))
    }

    /// The classes of the orbits that have been coloured.
    fn classes(&mut self) -> BTreeMap<u64, Class> {
        let root = |&(line, colour): &(usize, u64)| {
            (self.orbits.size(line), self.orbits.root(line), colour)
        };
        let mut roots: Vec<_> = self.coloured.iter().map(root).collect();
        roots.sort_unstable();
        roots.dedup();
        let mut classes = BTreeMap::new();
        roots.into_iter().for_each(|(size, root, colour)| add(&mut classes, colour, (size, root)));
        classes
    }

    /// Colours about `quota` more lines. Returns the class with the fewest lines so far, and of those the least colour;
    /// and how many orbits could still change that. Calls `step` before each refinement.
    pub fn least_class(
        &mut self,
        quota: usize,
        step: impl Fn() -> Result<(), Unfinished>,
    ) -> Result<(Class, usize), Unfinished> {
        let (mut classes, mut allowance) = (self.classes(), GIVEN_UP * quota);
        let least = |classes: &BTreeMap<u64, Class>| {
            classes.values().map(|class| (class.size, class.colour)).min()
        };
        loop {
            let (best, mut open) = (least(&classes), Vec::new());
            let mut parted: FxHashMap<usize, u64> = FxHashMap::default();
            parted.extend(self.parted.iter().map(|&(line, last)| (self.orbits.root(line), last)));
            for (line, size, _) in self.orbits.all().filter(|&(_, _, is_coloured)| !is_coloured) {
                let is_out = |(bound, colour): (U256, u64)| {
                    let has_left = |last: &u64| !self.traces[&colour].contains(last);
                    size > bound && parted.get(&line).is_some_and(has_left)
                };
                open.extend((!best.is_some_and(is_out)).then_some((size, line)));
            }
            if let Some((_, colour)) = best.filter(|_| open.is_empty() || allowance == 0) {
                return Ok((classes.remove(&colour).expect("it is the least"), open.len()));
            }
            // Within one size the order scatters the lines.
            open.sort_unstable_by_key(|&(size, line)| {
                (size, (line as u32).wrapping_mul(0x9e37_79b1))
            });
            for (size, line) in open {
                step()?;
                let wanted = least(&classes).filter(|best| size > best.0).map(|best| best.1);
                let colour = self.colour(line, wanted);
                colour.inspect(|&colour| add(&mut classes, colour, (size, line)));
                allowance = allowance.saturating_sub(colour.map_or(1, |_| GIVEN_UP));
                if allowance == 0 {
                    break;
                }
            }
        }
    }
}

fn add(classes: &mut BTreeMap<u64, Class>, colour: u64, (size, line): (U256, usize)) {
    let class =
        classes.entry(colour).or_insert(Class { size: U256::ZERO, colour, lines: Vec::new() });
    class.size += size;
    class.lines.push(line);
}
