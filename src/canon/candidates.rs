//! Which lines of its layer a node branches over, and how they are listed.
//!
//! To dimension 64 it is all of them. Above, a layer can have 2^248 lines, so only those of least [`rank`](super::rank) are
//! taken. That rule reaches the hash. How the lines are found does not.

use std::ops::Range;

use super::cells::{Abandoned, Cells};
use super::flag::Flag;
use super::leaf::Leaf;
use super::lines::{Lines, MAX_LINES};
use super::rank::Unknown;
use super::scalars::Scalars;
use crate::gf2::Bits;
use crate::{Budget, Unfinished};

/// The largest dimension of an algebra in which a node branches over every line.
pub(super) const EVERY_LINE_UP_TO: usize = 64;
/// From this many lines on, it is too dear to join their orbits one line at a time.
pub(super) const MANY_LINES: usize = 1 << 12;
/// Up to this many lines are joined into orbits, and up to this many orbits have their rank computed.
const JOINED: usize = 1 << 16;
const RANKED: usize = 1 << 10;

pub(super) struct Candidates<'a, 'b, V: Bits> {
    pub flag: &'b Flag<V>,
    pub layer: &'b Range<usize>,
    pub scalars: &'a Scalars<V>,
}

impl<'a, V: Bits> Candidates<'a, '_, V> {
    /// One by one, unless they are too many. Any automorphisms of the node, in its coordinates, spare ranks.
    pub fn listed(&self, automorphisms: impl FnOnce() -> Vec<Vec<V>>) -> Option<Lines<'a, V>> {
        let all = Lines::all(self.scalars, self.layer.clone()).ok()?;
        if self.flag.dim() <= EVERY_LINE_UP_TO {
            return (all.count() < MANY_LINES).then_some(all);
        }
        let mut orbits = (all.count() <= JOINED).then(|| all.first_orbits())?;
        for map in automorphisms() {
            all.join_images(&map, &mut orbits);
        }
        if orbits.count() > RANKED {
            return None;
        }
        let (unknown, mut least) = (self.unknown(), self.flag.dim());
        let mut ranks = vec![0; all.count()];
        for (line, ..) in orbits.all() {
            ranks[line] = unknown.rank(&self.flag.algebra.adjoint(all.vector(line)), least);
            least = least.min(ranks[line]);
        }
        let lines = (0..all.count()).filter(|&line| ranks[orbits.root(line)] == least);
        let vectors: Vec<V> = lines.map(|line| all.vector(line)).collect();
        let is_part = vectors.len() < all.count();
        Some(if is_part { Lines::through(self.scalars, self.layer.clone(), &vectors) } else { all })
    }

    /// In the [cells](super::cells) of a leaf below the node, unless the walk has too many branches. The vector is hoped
    /// to have the least rank.
    pub fn in_cells(
        &self,
        (leaf, vector): (&Leaf<V>, V),
        most_branches: usize,
        budget: &Budget,
    ) -> Result<Option<Lines<'a, V>>, Unfinished> {
        let is_ranked = self.flag.dim() > EVERY_LINE_UP_TO;
        let mut rank = is_ranked
            .then(|| self.unknown().rank(&self.flag.algebra.adjoint(vector), self.flag.dim()));
        loop {
            match Cells::list(
                (self.flag, self.layer),
                leaf,
                self.scalars,
                (rank, most_branches),
                budget,
            ) {
                Ok(cells) => {
                    return Ok(Some(Lines::in_cells(self.scalars, self.layer.clone(), cells)));
                }
                Err(Abandoned::Lower(lower)) => rank = Some(lower),
                Err(Abandoned::Unfinished(cause)) if cause.is_interruption() => return Err(cause),
                Err(_) => return Ok(None),
            }
        }
    }

    /// The same, but if no more branches could be allowed, the lines are listed one by one or not at all.
    pub fn somehow(
        &self,
        start: (&Leaf<V>, V),
        most_branches: usize,
        budget: &Budget,
    ) -> Result<Option<Lines<'a, V>>, Unfinished> {
        let all = (self.flag.dim() <= EVERY_LINE_UP_TO)
            .then(|| Lines::all(self.scalars, self.layer.clone()))
            .transpose()?;
        let limit = all.as_ref().map_or(MAX_LINES / 2, |all| all.count() / 16);
        match self.in_cells(start, most_branches.min(limit), budget)? {
            None if most_branches >= limit => all.map(Some).ok_or_else(Lines::<V>::too_many),
            lines => Ok(lines),
        }
    }

    fn unknown(&self) -> Unknown<V> {
        let layers: Vec<Range<usize>> = self.flag.layers().collect();
        Unknown::all((&self.flag.algebra, self.scalars), &layers, self.layer.start, 0).remove(0)
    }
}
