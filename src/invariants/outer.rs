//! Der L as a Lie algebra, with the unitriangular automorphisms of L acting on it.

use std::rc::Rc;

use crate::Unfinished;
use crate::algebra::Constants;
use crate::algebra::derivations::Coboundaries;
use crate::algebra::module::Module;
use crate::algebra::words::WordBasis;
use crate::canon::Triangular;
use crate::gf2::{Bits, Eliminator, linear};
use crate::group::{Element, Unipotent};
use crate::quadrics::Quadric;
use crate::quadrics::squaring::squaring_given;

/// Der L. Its basis is that of L, followed by outer derivations in an order that keeps the
/// group unitriangular.
pub(super) struct DerivationAlgebra<W: Bits> {
    pub algebra: Constants<W>,
    pub group: Vec<Rc<Unipotent<W>>>,
    /// The other automorphisms that keep the flag of L, and the first vector of each block in which they are triangular.
    pub torus: Vec<Vec<W>>,
    pub starts: W,
    pub squaring: Quadric<W>,
    /// The dimension of L.
    pub inner_dim: usize,
}

impl<W: Bits> DerivationAlgebra<W> {
    /// Der of a canonical table. Fails if its dimension is above the width.
    pub fn of<V: Bits>(form: &Triangular<V>) -> Result<Self, Unfinished> {
        let words = WordBasis::new(&form.algebra);
        let derivations = Coboundaries::new(&words).derivations();
        if derivations.len() > W::WIDTH {
            return Err(Unfinished::Intractable("Der L is too large to search".to_owned()));
        }
        Ok(Self::new(form, words.generating_set(), &derivations))
    }

    /// A derivation as a map on L.
    pub fn action<V: Bits>(&self, derivation: W) -> Vec<V> {
        self.algebra.adjoint(derivation)[..self.inner_dim]
            .iter()
            .map(|image| image.resize())
            .collect()
    }

    /// The automorphisms of Der L that some automorphisms of L induce.
    pub fn conjugations(&self, maps: &[Vec<W>]) -> Vec<Vec<W>> {
        let outer = self.inner_dim..self.algebra.dim();
        let action = |index: usize| &self.algebra.row(index)[..self.inner_dim];
        let mut coordinates = Eliminator::new(self.inner_dim);
        for index in 0..outer.end {
            coordinates.insert([action(index), &[W::unit(index)]].concat());
        }
        let conjugation = |map: &Vec<W>| {
            let inverse = linear::invert(map).expect("an automorphism has an inverse");
            let images = outer.clone().map(|index| {
                let mut row = linear::compose(&linear::compose(&inverse, action(index)), map);
                row.push(W::ZERO);
                coordinates.solve(row).expect("a conjugate of a derivation is one")[0]
            });
            map.iter().copied().chain(images).collect()
        };
        maps.iter().map(conjugation).collect()
    }

    fn new<V: Bits>(form: &Triangular<V>, generators: &[V], derivations: &[Vec<V>]) -> Self {
        let (inner, dim) = (&form.algebra, form.algebra.dim());
        let mut coordinates = Eliminator::<W>::new(generators.len());
        let row = |image: &dyn Fn(V) -> V, payload: W| -> Vec<W> {
            generators.iter().map(|&generator| image(generator).resize()).chain([payload]).collect()
        };
        let mut basis: Vec<&[V]> = Vec::new();
        for map in
            (0..dim).map(|index| inner.row(index)).chain(derivations.iter().map(Vec::as_slice))
        {
            let tag = if basis.len() < W::WIDTH { W::unit(basis.len()) } else { W::ZERO };
            if coordinates.insert(row(&|x| linear::apply(map, x), tag)).is_none() {
                basis.push(map);
            }
        }
        let locate = |image: &dyn Fn(V) -> V| {
            coordinates.solve(row(image, W::ZERO)).expect("it is a derivation")[0]
        };

        let algebra = Constants::alternating(basis.len(), |i, j| {
            let product =
                |a: usize, b: usize, x: V| linear::apply(basis[a], linear::apply(basis[b], x));
            if i < dim {
                basis[j][i].resize()
            } else {
                locate(&|x| product(i, j, x) ^ product(j, i, x))
            }
        });
        let conjugation = |map: &[V], preimage: &dyn Fn(V) -> V| -> Vec<W> {
            let outer = basis[dim..]
                .iter()
                .map(|outer| locate(&|x| linear::apply(map, linear::apply(outer, preimage(x)))));
            map.iter().map(|&image| image.resize()).chain(outer).collect()
        };
        let unitriangular = form
            .group
            .iter()
            .map(|element| conjugation(&element.to_map(), &|x| element.preimage(x)));
        let torus = form.torus.iter().cloned().map(Element::new);
        let torus = torus
            .map(|Element { map, inverse }| conjugation(&map, &|x| linear::apply(&inverse, x)));
        let actions: Vec<Vec<W>> = unitriangular.chain(torus).collect();

        // The unitriangular group is a normal 2-subgroup, so it is trivial on each composition factor.
        let (mut flag, mut starts) =
            (linear::identity::<W>(dim), W::from_ones((0..dim).step_by(form.degree)));
        let outer: Vec<W> = (dim..basis.len()).map(W::unit).collect();
        for factor in Module::section(&actions, &flag, &outer).pruned().composition_series() {
            starts ^= W::unit(flag.len().min(W::WIDTH - 1)).times(!factor.is_empty());
            flag.extend(linear::compose(&factor, &outer));
        }
        let inverse = linear::invert(&flag).expect("a flag has a basis");
        let mut actions: Vec<Vec<W>> =
            actions.iter().map(|action| linear::conjugate(&flag, action, &inverse)).collect();
        let torus = actions.split_off(form.group.len());
        let algebra = algebra.transformed(&flag, &inverse);
        let squaring = squaring_given(
            &algebra,
            &generators.iter().map(|&generator| generator.resize()).collect::<Vec<W>>(),
        );
        let group = actions.into_iter().map(Unipotent::from_map).map(Rc::new).collect();
        Self { algebra, group, torus, starts, squaring, inner_dim: dim }
    }
}
