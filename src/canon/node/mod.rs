//! One node of the search: the automorphisms that it knows, and the children that it visits.
//!
//! Two children have equal tables exactly when an automorphism of the node takes one line to the other. Hence lines that
//! known automorphisms join need one visit between them, and the group of the node has the order of the best child's group
//! times the orbit of its line. Which automorphisms are known when affects only the time. They come from
//! [trails](super::trail), from the [node above](super::inherit), and from leaves that are [met twice](super::leaves).

mod learn;
mod seek;

use std::cmp::Ordering;
use std::ops::Range;
use std::sync::Arc;

use bnum::types::U256;

use super::candidates::{Candidates, EVERY_LINE_UP_TO};
use super::colouring::Colouring;
use super::context::Search;
use super::flag::Flag;
use super::leaf::Leaf;
use super::leaves::{Leaves, Path};
use super::lines::Lines;
use super::outcome::{Outcome, Stop};
use super::shared::Shared;
use super::trail::Trail;
use super::{inherit, target};
use crate::gf2::{Bits, linear};
use crate::group::big;

/// Above dimension 64, a node with more lines than this wants automorphisms before it lists them, and takes so many.
const FEW_LINES: usize = 7;
const SAMPLE: usize = 6;
/// The most leaves that a node remembers.
const MOST_LEAVES: usize = 1 << 12;
/// The most branches of the first walk over cells.
const FIRST_BRANCHES: usize = 1 << 11;

pub(super) struct Node<'a, V: Bits> {
    search: Search<'a, V>,
    flag: &'a Flag<V>,
    coordinates: Vec<V>,
    colouring: Colouring<'a, V>,
    /// The lines of the children that were searched in full, and the one of those with the least table.
    explored: Vec<usize>,
    best: Option<(usize, Outcome<V>)>,
    /// Some leaves below them.
    leaves: Leaves<V>,
    /// The trails that no child has taken over, each with its line, and the leaves of all.
    trails: Vec<(usize, Trail<V>)>,
    ends: Leaves<V>,
    /// The first line of each trail.
    trodden: Vec<usize>,
    /// The leaf of the first trail. If the lines are in cells, they are its cells.
    first: Option<Arc<Leaf<V>>>,
    /// The automorphisms that joined orbits, and those that the first leaf may lack; in the coordinates of the input.
    connectors: Vec<Vec<V>>,
    further: Vec<Vec<V>>,
    /// The first leaf of the nearest node above that has one.
    above: Option<Arc<Leaf<V>>>,
}

/// What is known of a node before it is searched.
pub(super) struct Known<V: Bits> {
    /// In the coordinates of the input.
    pub automorphisms: Vec<Vec<V>>,
    pub trail: Option<Trail<V>>,
    /// A leaf below some node above.
    pub above: Option<Arc<Leaf<V>>>,
}

impl<V: Bits> Search<'_, V> {
    /// Searches below a flag whose layer is chosen.
    pub fn descend(
        self,
        (flag, layer): (Flag<V>, Option<Range<usize>>),
        known: Known<V>,
    ) -> Result<Outcome<V>, Stop<V>> {
        self.step()?;
        if let Some(layer) = layer {
            known.trail.iter().try_for_each(|trail| self.meet(trail.hash, &trail.leaf))?;
            return Node::over(self, &flag, &layer, known)?.search();
        }
        let trail = known.trail.unwrap_or_else(|| Trail::at_leaf(self, &flag));
        self.meet(trail.hash, &trail.leaf)?;
        Ok(Outcome {
            order: trail.leaf.order.clone(),
            leaves: Leaves::from_iter([(trail.hash, trail.leaf.basis.clone())]),
            leaf: trail.leaf,
            connectors: Vec::new(),
        })
    }
}

/// A child that is about to be searched.
struct Visit<V: Bits> {
    line: usize,
    child: (Flag<V>, Option<Range<usize>>),
    known: Known<V>,
}

impl<'a, V: Bits> Node<'a, V> {
    pub fn new(search: Search<'a, V>, flag: &'a Flag<V>, lines: Lines<'a, V>) -> Self {
        Self {
            search,
            flag,
            coordinates: flag.coordinates(),
            colouring: Colouring::new(search.scalars, flag, lines),
            explored: Vec::new(),
            best: None,
            leaves: Leaves::default(),
            trails: Vec::new(),
            ends: Leaves::default(),
            trodden: Vec::new(),
            first: None,
            connectors: Vec::new(),
            further: Vec::new(),
            above: None,
        }
    }

    pub fn over(
        search: Search<'a, V>,
        flag: &'a Flag<V>,
        layer: &Range<usize>,
        Known { automorphisms, mut trail, above }: Known<V>,
    ) -> Result<Self, Stop<V>> {
        let (scalars, is_ranked) = (search.scalars, flag.dim() > EVERY_LINE_UP_TO);
        let has_few = Lines::all(scalars, layer.clone()).is_ok_and(|all| all.count() <= FEW_LINES);
        let wants_sample = is_ranked && !has_few && automorphisms.is_empty();
        let lay = |trail: Option<Trail<V>>| {
            let trail = trail.map_or_else(|| Trail::guess(search, flag, layer), Ok)?;
            Ok::<_, Stop<V>>(search.meet(trail.hash, &trail.leaf).map(|()| trail)?)
        };
        // With no characteristic subspace the group is seldom soluble, so a second trail is wanted too.
        let mut second = None;
        if wants_sample && trail.is_none() && layer.len() == flag.dim() {
            let Search { budget, shared, .. } = search;
            let guess = |is_varied: bool| {
                move |fork: &Shared<V>| {
                    Trail::guess(
                        Search { is_varied, ..Search::new(scalars, budget, fork) },
                        flag,
                        layer,
                    )
                }
            };
            let [one, other] = shared.both(guess(false), guess(true));
            (trail, second) = (Some(one?), Some(other?));
        }
        if wants_sample {
            trail = Some(lay(trail)?);
        }
        let candidates = Candidates { flag, layer, scalars };
        let mut lines = candidates.listed(|| {
            let trails = trail.iter().filter(|_| wants_sample);
            let own = trails.flat_map(|trail| trail.leaf.sample(SAMPLE, &mut search.random()));
            let (all, coordinates) = (own.chain(automorphisms.iter().cloned()), flag.coordinates());
            all.map(|map| linear::conjugate(&flag.basis, &map, &coordinates)).collect()
        });
        let mut first = None;
        if let (None, None, Some(above)) = (&lines, &trail, &above) {
            let leaf = inherit::part_that_keeps(above, flag, scalars);
            let vector = linear::apply(&flag.coordinates(), leaf.basis[layer.start]);
            lines = candidates.in_cells((&leaf, vector), FIRST_BRANCHES, search.budget)?;
            first = lines.as_ref().map(|_| Arc::new(leaf));
        }
        // A trail may have had bad luck, so the walk is given ever more branches with the best of ever more trails.
        let mut branches = FIRST_BRANCHES;
        let lines = loop {
            if let Some(lines) = lines {
                break lines;
            }
            let mut best = lay(trail.take())?;
            for _ in (0..2).filter(|_| branches > FIRST_BRANCHES) {
                best = std::cmp::max_by_key(lay(None)?, best, |trail| trail.leaf.order.clone());
            }
            lines =
                candidates.somehow((&best.leaf, best.start().vector), branches, search.budget)?;
            (trail, branches) = (Some(best), 8 * branches);
        };
        let mut node = Self { first, above, ..Self::new(search, flag, lines) };
        automorphisms.iter().for_each(|map| node.connect(map.clone()));
        node.further = automorphisms;
        trail.into_iter().chain(second).for_each(|trail| node.adopt_trail(trail));
        Ok(node)
    }

    pub fn search(mut self) -> Result<Outcome<V>, Stop<V>> {
        self.try_recent_automorphisms();
        let mut lines = self.smallest_class()?.lines;
        let orbits = &mut self.colouring.orbits;
        let laid: Vec<usize> = self.trails.iter().map(|trail| orbits.root(trail.0)).collect();
        lines.sort_by_cached_key(|&line| (!laid.contains(&orbits.root(line)), orbits.size(line)));
        let mut lines = lines.into_iter();
        while let Some(visit) = lines.find_map(|line| self.prepare(line, None)) {
            // Whatever the number of threads, so that it does not change the result.
            let partner = match self.search.shared.is_bushy() {
                true => lines.find_map(|line| self.prepare(line, Some(visit.line))),
                false => None,
            };
            let (Search { scalars, budget, shared, .. }, path) =
                (self.search, Path::new(&self.leaves, self.search.path));
            let depth = path.depth;
            let descend = |Visit { line, child, known }, shared: &Shared<V>| {
                (
                    line,
                    Search { path: Some(&path), ..Search::new(scalars, budget, shared) }
                        .descend(child, known),
                )
            };
            let results = match partner {
                None => vec![descend(visit, shared)],
                Some(partner) => {
                    shared.both(|fork| descend(visit, fork), |fork| descend(partner, fork)).into()
                }
            };
            for (line, result) in results {
                match result {
                    Ok(outcome) => self.adopt(line, outcome),
                    Err(Stop::Repeat(repeat)) if repeat.depth == depth => {
                        self.further
                            .extend(self.first.as_ref().map(|_| repeat.automorphism.clone()));
                        self.connect(repeat.automorphism);
                    }
                    Err(stop) => return Err(stop),
                }
            }
        }
        Ok(self.into_best())
    }

    /// The visit for the orbit of a line, unless that is explored, or is the orbit of another visit.
    fn prepare(&mut self, line: usize, other: Option<usize>) -> Option<Visit<V>> {
        let (orbits, scalars) = (&mut self.colouring.orbits, self.search.scalars);
        let (root, mut visited) = (orbits.root(line), self.explored.iter().copied().chain(other));
        if visited.any(|line| orbits.root(line) == root) {
            return None;
        }
        let position = self.trails.iter().position(|trail| orbits.root(trail.0) == root);
        let mut trail = position.map(|position| self.trails.remove(position).1);
        let (vector, child) = match trail.as_mut().and_then(|trail| trail.turns.pop()) {
            Some(turn) => (turn.vector, turn.child),
            None => {
                let (line, child) = self.colouring.child(line);
                (self.colouring.lines.vector(line), target::choose(child, scalars))
            }
        };
        let automorphisms = if child.1.is_some() { self.fixing(vector) } else { Vec::new() };
        let above = self.first.clone().or_else(|| self.above.clone());
        Some(Visit { line, child, known: Known { automorphisms, trail, above } })
    }

    /// A child can equal the best although no leaf was met twice: if they were searched side by side, or the leaves are forgotten.
    fn adopt(&mut self, line: usize, mut outcome: Outcome<V>) {
        let best = self.best.as_ref().map(|best| best.1.leaf.clone());
        let order = best.as_ref().map_or(Ordering::Less, |best| outcome.leaf.compare(best));
        if let (Ordering::Equal, Some(best)) = (order, best) {
            return self.connect(linear::compose(&outcome.leaf.coordinates, &best.basis));
        }
        self.learn(&outcome.leaf, &outcome.connectors);
        let room = MOST_LEAVES.saturating_sub(self.leaves.len());
        self.leaves.extend(std::mem::take(&mut outcome.leaves).into_iter().take(room));
        self.search.shared.count_forks(self.explored.len().min(1));
        self.explored.push(line);
        if order.is_lt() {
            self.best = Some((line, outcome));
        }
    }

    fn into_best(mut self) -> Outcome<V> {
        let (line, mut outcome) = self.best.expect("the class was visited");
        let orbit = self.colouring.orbits.size(line);
        if orbit > U256::ONE {
            let cells = self.first.filter(|_| self.colouring.lines.are_in_cells());
            let other = cells.filter(|leaf| !Arc::ptr_eq(leaf, &outcome.leaf));
            self.connectors.extend(other.into_iter().flat_map(|leaf| leaf.automorphisms()));
            self.connectors.retain(|map| !outcome.connectors.contains(map));
            outcome.connectors.append(&mut self.connectors);
        }
        outcome.leaves = self.leaves;
        outcome.leaves.extend(self.ends);
        outcome.order *= big(orbit);
        outcome
    }
}
