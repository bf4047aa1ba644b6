//! A unitriangular group, as a polycyclic sequence.
//!
//! Each tail of the sequence generates a subgroup of index 2 in the one before, so
//! the group has order 2^length. If a homomorphism to GF(2) is non-zero on some members,
//! multiplying the earlier of them by the last, and dropping the last, leaves such a
//! sequence for its kernel.

use std::rc::Rc;

use crate::gf2::{Bits, Subspace, linear, vectorised};

/// The map `1 + N`, where N takes each basis vector to a sum of earlier ones.
#[derive(Clone, Debug)]
pub(crate) struct Unipotent<V: Bits> {
    /// The basis vectors that N does not kill.
    moved: V,
    /// N.
    shifts: Vec<V>,
}

/// A coordinate, and a map that changes it in the vectors at hand while it keeps the higher ones.
pub(crate) type Mover<V> = (usize, Rc<Unipotent<V>>);

impl<V: Bits> Unipotent<V> {
    /// The map `1 + N` for a strictly triangular N.
    pub fn from_shifts(shifts: Vec<V>) -> Self {
        assert!(
            shifts
                .iter()
                .enumerate()
                .all(|(index, shift)| shift.top().is_none_or(|top| top < index))
        );
        let moved = V::from_ones((0..shifts.len()).filter(|&index| !shifts[index].is_zero()));
        Self { moved, shifts }
    }

    pub fn from_map(mut map: Vec<V>) -> Self {
        map.iter_mut().enumerate().for_each(|(index, image)| *image ^= V::unit(index));
        Self::from_shifts(map)
    }

    /// A member on which a homomorphism to GF(2) is not zero, and a sequence for its kernel.
    /// `None` if it is zero everywhere.
    pub fn kernel(
        sequence: &[Rc<Self>],
        is_odd: impl Fn(&Self) -> bool,
    ) -> Option<(Rc<Self>, Vec<Rc<Self>>)> {
        let last = sequence.iter().rposition(|member| is_odd(member))?;
        let mut kernel = sequence.to_vec();
        let mover = kernel.remove(last);
        for member in kernel[..last].iter_mut().filter(|member| is_odd(member)) {
            *member = Rc::new(member.after(&mover));
        }
        Some((mover, kernel))
    }

    /// The point of an orbit whose coordinates from `floor` on are least, and a sequence for the stabiliser of those.
    pub fn minimise(sequence: &[Rc<Self>], point: V, floor: usize) -> (V, Vec<Rc<Self>>) {
        let (movers, group) = Self::movers(sequence, point, floor);
        (Self::cleared(&movers, point), group)
    }

    /// Applies this map to some vectors, if the first has a coordinate.
    #[inline(always)]
    pub fn clear(&self, coordinate: usize, vectors: &mut [V]) {
        if vectors[0].get(coordinate) {
            vectors.iter_mut().for_each(|vector| *vector ^= self.shift(*vector));
        }
    }

    /// The point after each mover has cleared its coordinate.
    pub fn cleared(movers: &[Mover<V>], point: V) -> V {
        let mut points = [point];
        movers.iter().for_each(|(bit, mover)| mover.clear(*bit, &mut points));
        points[0]
    }

    /// The steps that lead to that least point, and the same sequence.
    pub fn movers(
        sequence: &[Rc<Self>],
        mut point: V,
        floor: usize,
    ) -> (Vec<Mover<V>>, Vec<Rc<Self>>) {
        let (mut movers, mut group) = (Vec::new(), sequence.to_vec());
        loop {
            let shifts = group.iter().fold(V::ZERO, |union, member| union | member.shift(point));
            let Some(level) = shifts.top().filter(|&level| level >= floor) else {
                return (movers, group);
            };
            let (mover, kernel) = Self::kernel(&group, |member| member.changes(point, level))
                .expect("some member changes it");
            point ^= mover.shift(point).times(point.get(level));
            movers.push((level, mover));
            group = kernel;
        }
    }

    /// A sequence for the members that keep a vector modulo a subspace. All must keep what that has below the vector.
    pub fn keeping(mut group: Vec<Rc<Self>>, vector: V, span: &Subspace<V>) -> Vec<Rc<Self>> {
        let escape = |member: &Self| span.reduce(member.shift(vector));
        while let Some(top) = group.iter().map(|member| escape(member).top()).max().flatten() {
            group = Self::kernel(&group, |member| escape(member).get(top)).expect("one escapes").1;
        }
        group
    }

    /// The map that applies `first` and then this one.
    pub fn follow(&self, first: &[V]) -> Vec<V> {
        let mut product = first.to_vec();
        linear::add_product(first, &self.shifts, &mut product);
        product
    }

    /// The basis vectors that are moved, as a mask.
    #[inline(always)]
    pub fn moved(&self) -> V {
        self.moved
    }

    /// Whether a coordinate of a vector is changed.
    #[inline(always)]
    pub fn changes(&self, vector: V, coordinate: usize) -> bool {
        self.shift(vector).get(coordinate)
    }

    pub fn to_map(&self) -> Vec<V> {
        self.shifts.iter().enumerate().map(|(index, &shift)| shift ^ V::unit(index)).collect()
    }

    /// The map with a linear projection applied to its shifts.
    pub fn projected(&self, projection: impl Fn(V) -> V) -> Self {
        Self::from_shifts(self.shifts.iter().map(|&shift| projection(shift)).collect())
    }

    /// Whether some basis vector in the mask is moved.
    #[inline(always)]
    pub fn moves_any(&self, mask: V) -> bool {
        !(self.moved & mask).is_zero()
    }

    /// N of a basis vector.
    #[inline(always)]
    pub fn shift_of(&self, index: usize) -> V {
        self.shifts[index]
    }

    /// N of a vector: its image, less itself.
    #[inline(always)]
    pub fn shift(&self, vector: V) -> V {
        linear::apply(&self.shifts, vector & self.moved)
    }

    /// The vector whose image is `image`.
    #[inline(always)]
    pub fn preimage(&self, mut image: V) -> V {
        let mut open = self.moved;
        while let Some(top) = (image & open).top() {
            image ^= self.shifts[top];
            open = open & V::below(top);
        }
        image
    }

    /// Replaces a basis by the one that this map describes in it.
    #[inline(always)]
    pub fn change_basis(&self, basis: &mut [V]) {
        let mut open = self.moved;
        while let Some(top) = open.top() {
            let addend = linear::apply(basis, self.shifts[top]);
            basis[top] ^= addend;
            open ^= V::unit(top);
        }
    }

    /// The map that applies `first` and then this one.
    fn after(&self, first: &Self) -> Self {
        vectorised!({
            let mut shifts = self.shifts.clone();
            linear::add_assign(&mut shifts, &first.shifts);
            linear::add_product(&first.shifts, &self.shifts, &mut shifts);
            let word = |word: usize| {
                let rows = shifts.iter().skip(64 * word).take(64).enumerate();
                rows.fold(0, |bits, (bit, shift)| bits | u64::from(!shift.is_zero()) << bit)
            };
            Self { moved: V::from_words(word), shifts }
        })
    }
}
