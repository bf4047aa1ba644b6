//! When a node lays a [trail](crate::canon::trail), and by which line.

use super::Node;
use crate::canon::colouring::Class;
use crate::canon::outcome::Stop;
use crate::canon::trail::Trail;
use crate::gf2::{Bits, linear};

/// How many lines are coloured before automorphisms are sought to spare the rest.
const FIRST_BATCH: usize = 3;
/// About how many lines can be coloured for the price of a trail.
const TRAIL_COST: usize = 24;
/// The most trails that a node keeps for its children.
const KEPT: usize = 4;

impl<V: Bits> Node<'_, V> {
    /// Colours lines, and lays trails for as long as they spare more than they cost, and ever more seldom when they do not.
    /// Above a deep tree a trail is also worth more than a visit, since the children inherit what it finds.
    pub(super) fn smallest_class(&mut self) -> Result<Class, Stop<V>> {
        // In a bushy tree the nodes above have found what there is.
        let is_informed = self.search.shared.is_bushy() && !self.further.is_empty();
        let mut quota = if is_informed { TRAIL_COST } else { FIRST_BATCH };
        let (search, mut misses) = (self.search, 0);
        for round in 0.. {
            let (class, open) = self.colouring.least_class(quota, || search.step())?;
            let is_deep =
                !is_informed && self.trails.first().is_some_and(|(_, trail)| trail.turns.len() > 1);
            if open == 0 && !(is_deep && class.lines.len() > 1 && misses < 2) {
                return Ok(class);
            } else if (1..TRAIL_COST).contains(&open) && class.lines.len() < FIRST_BATCH {
                continue;
            } else if open > 0 && open < TRAIL_COST && !is_deep {
                quota = TRAIL_COST;
                continue;
            }
            // A large orbit is in general position, and the lines of a small one have large stabilisers.
            let orbits = &mut self.colouring.orbits;
            let trodden: Vec<usize> = self.trodden.iter().map(|&line| orbits.root(line)).collect();
            let is_fresh = |line: &usize| !trodden.contains(line);
            let line = match (round % 3, open) {
                _ if self.first.is_none() => None,
                (0, _) => class.lines.iter().copied().rfind(is_fresh),
                (_, 0) => class.lines.iter().copied().find(is_fresh),
                (1, _) => orbits
                    .all()
                    .filter(|orbit| is_fresh(&orbit.0))
                    .min_by_key(|orbit| orbit.1)
                    .map(|orbit| orbit.0),
                _ => None,
            };
            let before = orbits.count();
            if open == 0 && line.is_none() {
                return Ok(class);
            }
            self.lay(line.map(|line| self.colouring.lines.vector(line)))?;
            let spared = before - self.colouring.orbits.count();
            misses = if spared == 0 && open == 0 { misses + 1 } else { 0 };
            quota = if spared < TRAIL_COST { quota + quota / 2 + 1 } else { FIRST_BATCH };
        }
        unreachable!("every round colours a line or is a miss")
    }

    /// Learns from a trail by the line of a vector, or else by a special one.
    fn lay(&mut self, vector: Option<V>) -> Result<(), Stop<V>> {
        let trail = match vector {
            Some(vector) => Trail::lay(self.search, self.flag, vector)?,
            None => Trail::guess(self.search, self.flag, self.colouring.lines.layer())?,
        };
        self.search.meet(trail.hash, &trail.leaf)?;
        self.adopt_trail(trail);
        Ok(())
    }

    pub(super) fn adopt_trail(&mut self, trail: Trail<V>) {
        let (known, leaf) = (self.connectors.len(), &trail.leaf);
        if let Some(basis) = self.ends.insert(trail.hash, leaf.basis.clone()) {
            self.connect(linear::compose(&leaf.coordinates, &basis));
        }
        if self.first.is_some() || !self.colouring.lines.are_in_cells() {
            self.learn(leaf, &[]);
        }
        if self.first.is_some() && self.connectors.len() > known {
            self.further.extend(self.connectors[known..].iter().take(1).cloned());
            self.further.extend(leaf.sample(2, &mut self.search.random()));
        }
        self.first.get_or_insert_with(|| leaf.clone());
        if let Some(line) = self.colouring.lines.find(trail.start().vector) {
            self.colouring.record(line, &trail.start().trace);
            self.trodden.push(line);
            if self.trails.len() < KEPT {
                self.trails.push((line, trail));
            }
        }
    }
}
