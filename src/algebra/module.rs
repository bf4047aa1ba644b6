//! A module for a list of matrices, be they of a group or of a Lie algebra: its composition series, and its minimal
//! submodules.
//!
//! The [MeatAxe](super::meataxe) gives the series. A minimal submodule is the image of a homomorphism from a
//! composition factor, and that is fixed by the image of one vector, which the relations of the factor confine to a
//! subspace.

use super::meataxe::{self, Action, Verdict};
use crate::Unfinished;
use crate::gf2::linear::{self, Solver};
use crate::gf2::{Bits, Eliminator, Random, Subspace};

/// No more than 2 to this power minimal submodules of one type are listed.
const MAX_LOG_COUNT: usize = 16;

pub(crate) struct Module<V: Bits> {
    dim: usize,
    maps: Vec<Vec<V>>,
}

impl<V: Bits> Action<V> for Module<V> {
    fn dim(&self) -> usize {
        self.dim
    }

    fn random_map(&self, random: &mut Random) -> Vec<V> {
        let mut sum = vec![V::ZERO; self.dim];
        let chosen = self.maps.iter().filter(|_| random.below(2) == 0);
        chosen.for_each(|map| linear::add_assign(&mut sum, map));
        sum
    }

    fn images(&self, vector: V) -> Vec<V> {
        self.maps.iter().map(|map| linear::apply(map, vector)).collect()
    }

    fn dual_images(&self, form: V) -> Vec<V> {
        let image = |map: &Vec<V>| V::from_ones((0..self.dim).filter(|&i| form.dot(map[i])));
        self.maps.iter().map(image).collect()
    }
}

impl<V: Bits> Module<V> {
    /// The span of `below` and `vectors`, modulo that of `below`, in the basis `vectors`. The maps must keep both.
    pub fn section(maps: &[Vec<V>], below: &[V], vectors: &[V]) -> Self {
        let mut solver = Solver::<V, V>::new(V::WIDTH);
        let tagged = vectors.iter().zip((0..vectors.len()).map(V::unit));
        for (&vector, tag) in below.iter().map(|vector| (vector, V::ZERO)).chain(tagged) {
            solver.insert(vector, tag);
        }
        let dim = maps.first().map_or(0, Vec::len);
        let coordinates: Vec<V> = (0..dim).map(|index| solver.reduce(V::unit(index)).1).collect();
        let induced = |map: &Vec<V>| linear::compose(&linear::compose(vectors, map), &coordinates);
        Self { dim: vectors.len(), maps: maps.iter().map(induced).collect() }
    }

    /// The same submodules, with no map that is a sum of others.
    pub fn pruned(mut self) -> Self {
        let mut span = Eliminator::new(self.dim);
        self.maps.retain(|map| span.insert(map.clone()).is_none());
        self
    }

    /// A basis of each factor, from the socle up. No two of the vectors have the same highest coordinate, and within a
    /// factor those ascend.
    pub fn composition_series(&self) -> Vec<Vec<V>> {
        let verdict = (self.dim > 1).then(|| meataxe::split(self));
        let Some(Verdict::Ideal(basis)) = verdict else { return vec![linear::identity(self.dim)] };
        let submodule: Subspace<V> = basis.into_iter().collect();
        let inside: Vec<V> = submodule.basis().collect();
        let outside: Vec<V> = submodule.complement(self.dim).collect();
        let series = |(below, vectors): (&[V], &[V])| {
            let series = Self::section(&self.maps, below, vectors).pruned().composition_series();
            series.iter().map(|factor| linear::compose(factor, vectors)).collect::<Vec<_>>()
        };
        [(&[][..], &inside[..]), (&inside, &outside)].into_iter().flat_map(series).collect()
    }

    /// A basis of each minimal submodule. The module is not zero.
    pub fn minimal_submodules(&self) -> Result<Vec<Vec<V>>, Unfinished> {
        let (mut found, mut socle, mut below) = (Vec::new(), Subspace::zero(), Vec::new());
        for factor in self.composition_series() {
            let images = self.homomorphisms(&Self::section(&self.maps, &below, &factor));
            below.extend(factor);
            let image = |mask: V| images.iter().map(|row| linear::apply(row, mask)).collect();
            for (index, &vector) in images[0].iter().enumerate() {
                if socle.contains(vector) {
                    continue;
                }
                // The new submodules are the graphs of the homomorphisms into the socle so far.
                let rests: Vec<V> = images[0].iter().map(|&vector| socle.reduce(vector)).collect();
                let earlier = linear::kernel(&rests);
                if earlier.len() >= MAX_LOG_COUNT {
                    return Err(Unfinished::Intractable(format!(
                        "a subalgebra has more than 2^{MAX_LOG_COUNT} minimal submodules above it"
                    )));
                }
                let masks = (0..1u64 << earlier.len()).map(|sum| linear::apply(&earlier, sum));
                found.extend(masks.map(|mask| image(mask ^ V::unit(index))));
                socle.extend(image(V::unit(index)));
            }
        }
        Ok(found)
    }

    /// For each vector of some basis of an irreducible module, its images under a basis of the homomorphisms to this one.
    fn homomorphisms(&self, irreducible: &Self) -> Vec<Vec<V>> {
        let (mut basis, mut images) = (vec![V::unit(0)], vec![linear::identity::<V>(self.dim)]);
        let mut coordinates = Solver::for_basis(&basis);
        for parent in 0..irreducible.dim {
            for (theirs, ours) in irreducible.maps.iter().zip(&self.maps) {
                let vector = linear::apply(theirs, basis[parent]);
                let mut image = linear::compose(&images[parent], ours);
                let Some(terms) = coordinates.solve(vector) else {
                    coordinates.insert(vector, V::unit(basis.len()));
                    basis.push(vector);
                    images.push(image);
                    continue;
                };
                terms.ones().for_each(|term| linear::add_assign(&mut image, &images[term]));
                if image.iter().any(|defect| !defect.is_zero()) {
                    let kept = linear::kernel(&image);
                    images.iter_mut().for_each(|row| *row = linear::compose(&kept, row));
                }
            }
        }
        images
    }
}
