//! Derivations, and the obstruction to integrating the inner ones.
//!
//! Both solve `D[a,b] + [Da,b] + [a,Db] = c(a,b)` for a linear map D, where c is a
//! 2-cocycle. The a for which this holds with every b form a subalgebra, so the
//! equation is only needed on generators a.

use super::words::WordBasis;
use crate::gf2::{Bits, Eliminator, Subspace, linear, spread};

/// The coboundary equations of a Lie algebra, eliminated.
pub(crate) struct Coboundaries<'a, V: Bits> {
    words: &'a WordBasis<V>,
    eliminator: Eliminator<V>,
    /// A basis of Der L, each by its values on the generators.
    derivations: Vec<Vec<V>>,
}

impl<'a, V: Bits> Coboundaries<'a, V> {
    /// Costs about `(generators * dim)^3` vector additions.
    pub fn new(words: &'a WordBasis<V>) -> Self {
        let (dim, count) = (words.algebra.dim(), words.generators);
        let mut eliminator = Eliminator::new(count * dim);
        let row = |unknown: usize| {
            let mut values = vec![V::ZERO; count];
            values[unknown / dim] = V::unit(unknown % dim);
            [defects(words, &values, known_terms(words, &values)), values].concat()
        };
        // The inner derivations are known, so the unknowns at their pivots can be taken to be zero.
        let mut inner = Eliminator::new(count);
        let values = (0..dim).map(|x| words.algebra.row(x)[..count].to_vec());
        let mut derivations: Vec<Vec<V>> =
            values.filter(|values| inner.insert(values.clone()).is_none()).collect();
        let pivots = inner.pivots();
        let unknowns: Vec<usize> =
            (0..count * dim).filter(|at| !pivots[at / dim].get(at % dim)).collect();
        let rows = spread(dim, unknowns.len(), &|index| row(unknowns[index]));
        derivations.extend(rows.into_iter().filter_map(|row| eliminator.insert(row)));
        Self { words, eliminator, derivations }
    }

    /// dim Der L.
    pub fn derivation_dim(&self) -> usize {
        self.derivations.len()
    }

    /// For each generator and each word, some coordinates of the value on them. Of the coboundaries that vanish on
    /// the pairs that define the words, exactly one has any given values there.
    pub fn pivots(&self) -> Vec<V> {
        self.eliminator.pivots()
    }

    /// A basis of Der L, as maps in the original basis.
    pub fn derivations(&self) -> Vec<Vec<V>> {
        let full = |values: &Vec<V>| extend(self.words, values, &known_terms(self.words, values));
        self.derivations.iter().map(|values| self.words.to_original(&full(values))).collect()
    }

    /// The x for which `1 + t ad x` extends to an automorphism modulo t^3, in the original basis.
    ///
    /// That is, the cocycle `[[x,a],[x,b]]` is a coboundary. Its class is additive in x,
    /// the cross term being the coboundary of `ad x ad y`, so these x form a subspace.
    pub fn unobstructed(mut self) -> Subspace<V> {
        let (words, algebra) = (self.words, &self.words.algebra);
        let zeros = vec![V::ZERO; words.generators];
        self.eliminator.clear_payloads();
        let relations = (0..algebra.dim()).filter_map(|x| {
            let action = algebra.row(x);
            let cocycle =
                (0..words.generators).map(|a| linear::compose(action, &algebra.adjoint(action[a])));
            let mut row = defects(words, &zeros, cocycle.collect());
            row.extend(&zeros);
            row[words.generators * algebra.dim()] = words.basis[x];
            Some(self.eliminator.insert(row)?[0])
        });
        relations.collect()
    }
}

/// For each generator a, the map `b -> [Da, b]`.
fn known_terms<V: Bits>(words: &WordBasis<V>, values: &[V]) -> Vec<Vec<V>> {
    values.iter().map(|&value| words.algebra.adjoint(value)).collect()
}

/// The map with these values on the generators and `D[a,b] = [a,Db] + terms[a][b]` on the words.
fn extend<V: Bits>(words: &WordBasis<V>, values: &[V], terms: &[Vec<V>]) -> Vec<V> {
    let mut map = Vec::with_capacity(words.algebra.dim());
    map.extend(values);
    // The words of one length depend only on shorter ones, so one product for each generator gives them all.
    let (mut images, mut done) = (vec![Vec::new(); values.len()], 0);
    for &(a, b) in &words.steps {
        if b >= done {
            for (generator, images) in images.iter_mut().enumerate() {
                images.resize(map.len(), V::ZERO);
                linear::add_product(
                    &map[done..],
                    words.algebra.row(generator),
                    &mut images[done..],
                );
            }
            done = map.len();
        }
        map.push(images[a][b] ^ terms[a][b]);
    }
    map
}

/// By how much the map of [`extend`] misses its equation, for each generator and each word.
fn defects<V: Bits>(words: &WordBasis<V>, values: &[V], mut terms: Vec<Vec<V>>) -> Vec<V> {
    let map = extend(words, values, &terms);
    for (a, defect) in terms.iter_mut().enumerate() {
        linear::add_product(words.algebra.row(a), &map, defect);
        linear::add_product(&map, words.algebra.row(a), defect);
    }
    terms.concat()
}
