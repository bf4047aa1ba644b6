//! The search from a flag down to complete flags.
//!
//! A node colours the lines of one layer by the trace of refining at each,
//! and takes the smallest colour class. Its table is the least of the tables of the
//! children in that class. All of this commutes with isomorphisms, so the table is
//! canonical for the algebra with the flag.
//!
//! Two children have equal tables exactly when an automorphism of the node takes one
//! line to the other. Hence lines that known automorphisms join need one visit between
//! them, and the group of the node has the order of the best child's group times the
//! orbit of its line. Which automorphisms are known when affects only the time.
//!
//! Automorphisms are sought before every line is coloured, so in children that the node may turn
//! out not to need. Such a child can be far dearer than the rest of the search. It therefore has
//! an allowance, which grows with the colouring that it might spare, and is dropped beyond that.

use std::cell::Cell;
use std::collections::BTreeMap;

use num_bigint::BigUint;

use super::flag::Flag;
use super::leaf::Leaf;
use super::lines::{Lines, Orbits};
use super::refine::refine;
use super::scalars::Scalars;
use super::target;
use crate::gf2::{Random, linear};
use crate::{Budget, Unfinished};

/// How many lines are coloured before automorphisms are sought to spare the rest.
const FIRST_BATCH: usize = 12;
/// With no more orbits than this left, colouring them is cheaper than seeking automorphisms.
const FEW_ORBITS: usize = 32;
/// From this many lines on, a few random products stand in for a whole generating set.
const MANY_LINES: usize = 1 << 12;
/// How many lines a probe tries at each node.
const PROBE_TRIES: usize = 256;
/// The steps that may be spent on seeking automorphisms, for each line that has been coloured.
const ALLOWANCE: u64 = 16;

/// The canonical leaf below a node, and the automorphisms that fix the node.
#[derive(Clone, Debug)]
pub(super) struct Outcome {
    pub leaf: Leaf,
    /// The colours on the way from the leaf up to the node.
    colours: Vec<u64>,
    /// With the leaf's own automorphisms, generators; in the coordinates of the input.
    pub connectors: Vec<Vec<u64>>,
    pub order: BigUint,
}

impl Outcome {
    /// Generators of the group, in the coordinates of the input.
    pub fn automorphisms(&self) -> Vec<Vec<u64>> {
        [self.connectors.clone(), self.leaf.automorphisms()].concat()
    }
}

/// What a node hands down to its children.
#[derive(Clone, Copy)]
pub(super) struct Search<'a> {
    pub scalars: &'a Scalars,
    pub budget: &'a Budget,
    /// How many nodes and colours the whole search has computed.
    steps: &'a Cell<u64>,
    /// The step at which this part of it is dropped.
    last_step: u64,
}

impl<'a> Search<'a> {
    pub fn new(scalars: &'a Scalars, budget: &'a Budget, steps: &'a Cell<u64>) -> Self {
        Self { scalars, budget, steps, last_step: u64::MAX }
    }

    fn step(self) -> Result<(), Unfinished> {
        self.steps.update(|steps| steps + 1);
        if self.steps.get() > self.last_step {
            return Err(Unfinished::Intractable("the allowance ran out".to_owned()));
        }
        self.budget.check()
    }

    fn with_allowance(self, steps: u64) -> Self {
        Self { last_step: self.last_step.min(self.steps.get() + steps), ..self }
    }

    /// Searches below a refined flag.
    pub fn explore(self, flag: Flag) -> Result<Outcome, Unfinished> {
        let (ref flag, layer) = target::choose(flag, self.scalars);
        self.step()?;
        let Some(layer) = layer else {
            let leaf = Leaf::new(flag, self.scalars);
            return Ok(Outcome {
                order: leaf.order.clone(),
                leaf,
                colours: Vec::new(),
                connectors: Vec::new(),
            });
        };
        self.branch(flag, Lines::all(self.scalars, layer)?)
    }

    /// Searches below a refined flag, branching first over the given lines.
    pub fn branch(self, flag: &Flag, lines: Lines) -> Result<Outcome, Unfinished> {
        let orbits = Orbits::singletons(lines.count());
        let coordinates = flag.coordinates();
        let (coloured, explored, dropped, connectors) = Default::default();
        let mut node = Node {
            search: self,
            flag,
            coordinates,
            lines,
            orbits,
            coloured,
            explored,
            dropped,
            connectors,
        };
        node.colour_every_orbit()?;
        let classes = node.classes();
        let size =
            |class: &Vec<usize>| class.iter().map(|&line| node.orbits.size(line)).sum::<usize>();
        let (_, (&colour, class)) =
            classes.values().map(size).zip(&classes).min().expect("a layer has lines");
        for &line in class {
            node.visit(self, line, colour)?;
        }
        Ok(node.into_best(colour))
    }

    /// Some leaf below a flag whose path has the given colours, if one is soon found.
    fn probe(self, flag: Flag, colours: &[u64]) -> Option<Leaf> {
        let (ref flag, layer) = target::choose(flag, self.scalars);
        let Some(layer) = layer else {
            return Some(Leaf::new(flag, self.scalars));
        };
        let (&wanted, deeper) = colours.split_last()?;
        let lines = Lines::all(self.scalars, layer).ok()?;
        let mut children = lines
            .scattered()
            .take(PROBE_TRIES)
            .map(|line| refine(lines.individualise(flag, line), self.scalars));
        self.probe(children.find(|&(_, colour)| colour == wanted)?.0, deeper)
    }
}

/// A child that was searched in full. No two of them are equivalent.
struct Explored {
    line: usize,
    colour: u64,
    outcome: Outcome,
}

struct Node<'a> {
    search: Search<'a>,
    flag: &'a Flag,
    coordinates: Vec<u64>,
    lines: Lines<'a>,
    /// An orbit is marked when it has a coloured line.
    orbits: Orbits,
    coloured: Vec<(usize, u64)>,
    explored: Vec<Explored>,
    /// The colour of each child that was dropped.
    dropped: Vec<u64>,
    /// The automorphisms that joined orbits, in the coordinates of the input.
    connectors: Vec<Vec<u64>>,
}

impl Node<'_> {
    fn child(&self, line: usize) -> (Flag, u64) {
        refine(self.lines.individualise(self.flag, line), self.search.scalars)
    }

    fn colour_every_orbit(&mut self) -> Result<(), Unfinished> {
        let mut batch_end = FIRST_BATCH;
        for line in self.lines.scattered() {
            if self.orbits.unmarked() == 0 {
                break;
            }
            if self.orbits.mark(line) {
                self.search.step()?;
                self.coloured.push((line, self.child(line).1));
                if self.coloured.len() == batch_end {
                    self.seek_automorphisms()?;
                    batch_end += batch_end / 2;
                }
            }
        }
        Ok(())
    }

    /// One line of each coloured orbit, by colour.
    fn classes(&mut self) -> BTreeMap<u64, Vec<usize>> {
        let roots: BTreeMap<usize, u64> =
            self.coloured.iter().map(|&(line, colour)| (self.orbits.root(line), colour)).collect();
        let mut classes: BTreeMap<u64, Vec<usize>> = BTreeMap::new();
        for (root, colour) in roots {
            classes.entry(colour).or_default().push(root);
        }
        classes
    }

    /// Compares a few lines of one colour: one that was seldom dropped, and of those preferably one
    /// already explored, else a rare one.
    fn seek_automorphisms(&mut self) -> Result<(), Unfinished> {
        let promising = self.classes().into_iter().filter(|(_, class)| class.len() > 1);
        let drops = |colour: u64| self.dropped.iter().filter(|&&other| other == colour).count();
        let fresh = |colour: u64| self.explored.iter().all(|child| child.colour != colour);
        let Some((colour, class)) =
            promising.min_by_key(|(colour, class)| (drops(*colour), fresh(*colour), class.len()))
        else {
            return Ok(());
        };
        let search = self.search.with_allowance(ALLOWANCE * self.coloured.len() as u64);
        for &line in class.iter().rev().take(4) {
            if self.orbits.unmarked() > FEW_ORBITS && self.visit(search, line, colour).is_err() {
                self.dropped.push(colour);
                // Fails if the limit that was met holds for this node too.
                return self.search.step();
            }
        }
        Ok(())
    }

    /// Afterwards the line is in the orbit of an explored child.
    fn visit(&mut self, search: Search, line: usize, colour: u64) -> Result<(), Unfinished> {
        let root = self.orbits.root(line);
        if self.explored.iter().any(|child| self.orbits.root(child.line) == root) {
            return Ok(());
        }
        let child = self.child(line).0;
        let guide = self
            .explored
            .iter()
            .find(|other| other.colour == colour && !other.outcome.colours.is_empty());
        if let Some(leaf) =
            guide.and_then(|guide| search.probe(child.clone(), &guide.outcome.colours))
            && self.join_if_equal(line, &leaf)
        {
            return Ok(());
        }
        let outcome = search.explore(child)?;
        if !self.join_if_equal(line, &outcome.leaf) {
            if self.orbits.count() > 1 {
                self.learn(outcome.automorphisms());
            }
            self.explored.push(Explored { line, colour, outcome });
        }
        Ok(())
    }

    /// Looks for an explored child with the table of a leaf below `line`.
    fn join_if_equal(&mut self, line: usize, leaf: &Leaf) -> bool {
        let Some(equal) = self.explored.iter().find(|child| child.outcome.leaf.table == leaf.table)
        else {
            return false;
        };
        let automorphism = linear::compose(&leaf.coordinates, &equal.outcome.leaf.basis);
        self.orbits.join(line, equal.line);
        self.join_images(&automorphism);
        self.connectors.push(automorphism);
        true
    }

    fn join_images(&mut self, automorphism: &[u64]) -> bool {
        let local =
            linear::compose(&linear::compose(&self.flag.basis, automorphism), &self.coordinates);
        self.lines.join_images(&local, &mut self.orbits)
    }

    /// Joins orbits by the group of a child.
    fn learn(&mut self, mut automorphisms: Vec<Vec<u64>>) {
        if self.lines.count() >= MANY_LINES && automorphisms.len() > 3 {
            let mut random = Random::new(self.coloured.len() as u64);
            let mut product = || {
                let factors = (0..3 * automorphisms.len())
                    .map(|_| &automorphisms[random.below(automorphisms.len())]);
                factors.fold(linear::identity(self.flag.dim()), |product, factor| {
                    linear::compose(&product, factor)
                })
            };
            automorphisms = vec![product(), product(), product()];
        }
        for automorphism in automorphisms {
            if self.join_images(&automorphism) {
                self.connectors.push(automorphism);
            }
        }
    }

    fn into_best(mut self, colour: u64) -> Outcome {
        let candidates = self.explored.into_iter().filter(|child| child.colour == colour);
        let best = candidates
            .min_by(|a, b| a.outcome.leaf.table.products().cmp(b.outcome.leaf.table.products()));
        let Explored { line, mut outcome, .. } = best.expect("the class was visited");
        let orbit = self.orbits.size(line);
        if orbit > 1 {
            outcome.connectors.append(&mut self.connectors);
        }
        outcome.colours.push(colour);
        outcome.order *= orbit;
        outcome
    }
}
