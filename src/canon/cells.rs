//! The [cells](crate::group::cells) of a leaf's group on the lines of a layer above it.
//!
//! A line is a vector whose highest coordinate over the centroid is 1. The unitriangular automorphisms keep that, and the
//! diagonal ones are scaled until they do.
//!
//! When only the lines of least [`rank`](super::rank) are wanted, a branch ends as soon as its rank is bound to be larger.
//! In the classical algebras that leaves the Schubert cells: 240 of them for the 2^58 root lines of E8.

use std::ops::Range;
use std::rc::Rc;

use bnum::types::U256;

use super::flag::{Flag, mask};
use super::leaf::Leaf;
use super::rank::Unknown;
use super::scalars::Scalars;
use crate::algebra::Constants;
use crate::gf2::{Bits, Random, linear};
use crate::group::cells;
use crate::group::walk::{Prefix, Walk, Wanted};
use crate::group::{Unipotent, is_diagonal_below};
use crate::{Budget, Unfinished};

/// Vectors here have only the coordinates of the layer, moved down to begin at 0.
pub(super) struct Cells<V: Bits> {
    /// From the coordinates of the flag to those of the leaf, and back.
    to_leaf: Vec<V>,
    to_flag: Vec<V>,
    group: Vec<Rc<Unipotent<V>>>,
    /// In the coordinates of the leaf.
    cells: cells::Cells<V>,
    /// The first step for each highest block.
    firsts: Vec<Option<usize>>,
}

/// Why no cells were listed.
pub(super) enum Abandoned {
    /// A line has this rank, which is below the one asked for.
    Lower(usize),
    Unfinished(Unfinished),
}

impl From<Unfinished> for Abandoned {
    fn from(cause: Unfinished) -> Self {
        Self::Unfinished(cause)
    }
}

/// The rank that is wanted in a layer, and what is unknown at each number of free coordinates.
struct Bound<'a, V: Bits> {
    rank: usize,
    unknown: Vec<Unknown<V>>,
    table: &'a Constants<V>,
    start: usize,
}

/// Every line, or else a bound and `ad` of the coordinates so far.
struct OfRank<'a, V: Bits>(Option<(&'a Bound<'a, V>, Rc<Vec<V>>)>);

impl<V: Bits> Wanted<V> for OfRank<'_, V> {
    type Stop = Abandoned;

    fn given(
        &self,
        coordinate: usize,
        value: bool,
        is_choice: bool,
    ) -> Result<Option<Self>, Abandoned> {
        let Some((bound, mut action)) = self.0.clone() else { return Ok(Some(Self(None))) };
        if value {
            linear::add_assign(
                Rc::<Vec<V>>::make_mut(&mut action),
                bound.table.row(bound.start + coordinate),
            );
        }
        if is_choice || coordinate == 0 {
            match bound.unknown[coordinate].rank(&action, bound.rank) {
                rank if rank > bound.rank => return Ok(None),
                rank if rank < bound.rank && coordinate == 0 => return Err(Abandoned::Lower(rank)),
                _ => {}
            }
        }
        Ok(Some(Self(Some((bound, action)))))
    }
}

impl<V: Bits> Cells<V> {
    /// The cells of one rank, or all of them. The leaf must lie below the flag.
    pub fn list(
        (flag, layer): (&Flag<V>, &Range<usize>),
        leaf: &Leaf<V>,
        scalars: &Scalars<V>,
        (rank, most_branches): (Option<usize>, usize),
        budget: &Budget,
    ) -> Result<Self, Abandoned> {
        let local = |vector: V| (vector & mask(layer)).shifted_down(layer.start);
        let to_leaf = linear::compose(&flag.basis[layer.clone()], &leaf.coordinates);
        let to_leaf: Vec<V> = to_leaf.into_iter().map(local).collect();
        let group = leaf.unipotent.iter().map(|element| {
            Unipotent::from_shifts(
                layer.clone().map(|index| local(element.shift_of(index))).collect(),
            )
        });
        let group: Vec<Rc<Unipotent<V>>> =
            group.filter(|element| element.moves_any(V::below(layer.len()))).map(Rc::new).collect();
        let bound = rank.map(|rank| {
            let layers: Vec<Range<usize>> = flag.layers().collect();
            let unknown = Unknown::all((&leaf.table, scalars), &layers, layer.start, layer.len());
            Bound { rank, unknown, table: &leaf.table, start: layer.start }
        });
        let everything =
            OfRank(bound.as_ref().map(|bound| (bound, Rc::new(vec![V::ZERO; flag.dim()]))));
        let tops = (0..layer.len()).step_by(scalars.degree());
        let starts = V::from_ones(tops.clone());
        let (mut walk, mut firsts) = (Walk::new(starts, most_branches, budget), Vec::new());
        for top in tops {
            let scaled = |map: &Vec<V>| -> Vec<V> {
                let rows = &map[layer.start..][..top + scalars.degree()];
                let factor = scalars.inverse(scalars.block(local(rows[top]), top));
                rows.iter().map(|&row| scalars.scale(local(row), factor)).collect()
            };
            let torus: Vec<Vec<V>> = leaf
                .diagonal
                .iter()
                .map(scaled)
                .filter(|map| is_diagonal_below(map, starts, top))
                .collect();
            let prefix = Prefix {
                point: V::unit(top),
                free: top,
                group: &group,
                torus: &torus,
                size: U256::ONE,
            };
            firsts.push(match everything.given(top, true, true)? {
                Some(wanted) => walk.descend(prefix, &wanted)?,
                None => None,
            });
        }
        let to_flag = linear::invert(&to_leaf).expect("both bases are adapted to the flag");
        Ok(Self { to_leaf, to_flag, group, cells: walk.cells, firsts })
    }

    /// The number of lines in each cell.
    pub fn sizes(&self) -> Vec<U256> {
        self.cells.list.iter().map(|&(_, size)| size).collect()
    }

    pub fn count(&self) -> usize {
        self.cells.list.len()
    }

    /// A vector of a cell, in the coordinates of the flag.
    pub fn vector(&self, cell: usize) -> V {
        linear::apply(&self.to_flag, self.cells.list[cell].0)
    }

    /// The cell of a vector in the coordinates of the flag.
    pub fn cell_of(&self, vector: V, scalars: &Scalars<V>) -> Option<usize> {
        self.locate(linear::apply(&self.to_leaf, vector), scalars)
    }

    fn locate(&self, vector: V, scalars: &Scalars<V>) -> Option<usize> {
        self.cells.locate(self.firsts[scalars.last_block(vector)]?, scalars.normalise(vector))
    }

    /// For each cell, where an automorphism of the layer takes its first vector, or else a random one.
    pub fn images(
        &self,
        map: &[V],
        random: Option<&mut Random>,
        scalars: &Scalars<V>,
    ) -> Vec<usize> {
        let mut map = linear::conjugate(&self.to_flag, map, &self.to_leaf);
        if let Some(random) = random {
            let chosen = self.group.iter().filter(|_| random.below(2) == 0);
            chosen.for_each(|element| element.change_basis(&mut map));
        }
        let vectors: Vec<V> = self.cells.list.iter().map(|&(vector, _)| vector).collect();
        let images = linear::compose(&vectors, &map).into_iter();
        images.map(|image| self.locate(image, scalars).expect("automorphisms keep ranks")).collect()
    }
}
