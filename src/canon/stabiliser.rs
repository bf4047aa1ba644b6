//! The unitriangular group of a leaf while it shrinks.
//!
//! A member keeps its number, and the sequence is the members that are left, in that order. There are many thousands, and
//! most move few basis vectors. So they are stored by the vector that is moved, and a bracket reads a few rows from end to end.

use super::scalars::Scalars;
use crate::gf2::{Bits, linear};
use crate::group::Unipotent;

pub(super) struct Stabiliser<V: Bits> {
    /// For each basis vector that has been reached.
    rows: Vec<Row<V>>,
    /// For each member, the basis vectors that it moves. None, if it has been removed.
    moved: Vec<V>,
    /// One basis vector, and what each member adds to it.
    column: usize,
    in_column: Vec<V>,
}

/// The members that move one basis vector, ascending, and what each adds to it.
#[derive(Clone)]
pub(super) struct Row<V> {
    pub members: Vec<u32>,
    pub shifts: Vec<V>,
}

/// A member that has been removed: the basis vectors that it moves, descending, and what it adds to each.
pub(super) struct Mover<V>(pub Vec<(usize, V)>);

impl<V: Bits> Mover<V> {
    /// The vector whose image is `image`.
    #[inline(always)]
    pub fn preimage(&self, image: V) -> V {
        self.0.iter().fold(image, |image, &(row, shift)| image ^ shift.times(image.get(row)))
    }

    /// Replaces a basis by the one that this map describes in it.
    #[inline(always)]
    pub fn change_basis(&self, basis: &mut [V]) {
        for &(row, shift) in &self.0 {
            basis[row] ^= linear::apply(basis, shift);
        }
    }
}

impl<V: Bits> Stabiliser<V> {
    pub fn new() -> Self {
        Self { rows: Vec::new(), moved: Vec::new(), column: 0, in_column: Vec::new() }
    }

    /// Brings in the matrices that move the blocks up to this coordinate. Until a bracket involves a block, every change
    /// of it is allowed. Those that move only it are a normal subgroup, so they may end the sequence.
    #[inline(always)]
    pub fn reach(&mut self, coordinate: usize, scalars: &Scalars<V>) {
        while self.rows.len() <= coordinate {
            let (start, first) = (self.rows.len(), self.moved.len());
            let members: Vec<u32> = (first as u32..(first + start) as u32).collect();
            let mut shifts: Vec<V> = (0..start).rev().map(V::unit).collect();
            for _ in 1..scalars.degree() {
                let next = shifts.iter().map(|&shift| scalars.times_theta(shift)).collect();
                let shifts = std::mem::replace(&mut shifts, next);
                self.rows.push(Row { members: members.clone(), shifts });
            }
            self.rows.push(Row { members, shifts });
            self.moved.resize(first + start, V::below(self.rows.len()) ^ V::below(start));
            self.in_column.resize(first + start, V::ZERO);
        }
    }

    /// One more than the highest number of a member.
    pub fn numbers(&self) -> usize {
        self.moved.len()
    }

    #[inline(always)]
    pub fn row(&self, index: usize) -> &Row<V> {
        &self.rows[index]
    }

    /// Makes [`Stabiliser::in_column`] speak of a basis vector that has been reached.
    #[inline(always)]
    pub fn select(&mut self, column: usize) {
        let [old, new] = [self.column, column].map(|index| &self.rows[index]);
        old.members.iter().for_each(|&member| self.in_column[member as usize] = V::ZERO);
        for (&member, &shift) in new.members.iter().zip(&new.shifts) {
            self.in_column[member as usize] = shift;
        }
        self.column = column;
    }

    /// What each member adds to the selected basis vector.
    #[inline(always)]
    pub fn in_column(&self) -> &[V] {
        &self.in_column
    }

    /// The image of a vector under a member, less the vector.
    #[inline(always)]
    pub fn shift(&self, member: u32, vector: V) -> V {
        let mut sum = V::ZERO;
        for index in (vector & self.moved[member as usize]).ones() {
            let row = &self.rows[index];
            sum ^= row.shifts[row.members.partition_point(|&other| other < member)];
        }
        sum
    }

    #[inline(always)]
    pub fn remove(&mut self, member: u32) -> Mover<V> {
        let mut moved = std::mem::replace(&mut self.moved[member as usize], V::ZERO);
        let mut mover = Vec::with_capacity(moved.weight());
        while let Some(index) = moved.top() {
            let row = &mut self.rows[index];
            let position = row.members.partition_point(|&other| other < member);
            row.members.remove(position);
            mover.push((index, row.shifts.remove(position)));
            moved ^= V::unit(index);
        }
        Mover(mover)
    }

    /// Makes a member the map that applies `first` and then its former self.
    #[inline(always)]
    pub fn precompose(&mut self, member: u32, first: &Mover<V>) {
        for &(index, shift) in &first.0 {
            let addend = shift ^ self.shift(member, shift);
            let (row, moved) = (&mut self.rows[index], &mut self.moved[member as usize]);
            let position = row.members.partition_point(|&other| other < member);
            if !moved.get(index) {
                row.members.insert(position, member);
                row.shifts.insert(position, addend);
                *moved ^= V::unit(index);
            } else if row.shifts[position] == addend {
                row.members.remove(position);
                row.shifts.remove(position);
                *moved ^= V::unit(index);
            } else {
                row.shifts[position] ^= addend;
            }
            if index == self.column {
                self.in_column[member as usize] ^= addend;
            }
        }
    }

    /// Every basis vector must have been reached.
    pub fn into_sequence(self) -> impl Iterator<Item = Unipotent<V>> {
        let dim = self.rows.len();
        (0..self.numbers()).filter_map(move |member| {
            let shift = |index: usize| self.shift(member as u32, V::unit(index));
            (!self.moved[member].is_zero())
                .then(|| Unipotent::from_shifts((0..dim).map(shift).collect()))
        })
    }
}
