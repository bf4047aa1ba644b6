//! The composition factors of a group of permutations.
//!
//! An orbit or a system of blocks gives a homomorphism, and a primitive group gives way to its derived subgroup. What
//! is left is primitive and perfect. By the theorem of O'Nan and Scott, and Schreier's conjecture, it is simple unless
//! its degree is that of an affine, a diagonal or a product action (Kantor, *Finding composition factors of permutation
//! groups of degree n ≤ 10^6*). Only there is a normal subgroup sought, at random.

use num_bigint::BigUint;

use super::Orbits;
use super::permutations::{Permutation, Permutations};
use super::simple::{SimpleGroup, prime_factors};
use crate::gf2::Random;
use crate::{Budget, Unfinished};

/// How many random elements are tried for a normal subgroup.
const TRIES: usize = 500;

impl Permutations {
    /// With their multiplicities, in no particular order.
    pub fn composition_factors(&self, budget: &Budget) -> Result<Vec<SimpleGroup>, Unfinished> {
        let order = self.order();
        if order == BigUint::ONE {
            return Ok(Vec::new());
        }
        if let Some(blocks) = self.smaller_action() {
            let [image, kernel] = self.image_and_kernel(&blocks, budget)?;
            let factors = [image.composition_factors(budget)?, kernel.composition_factors(budget)?];
            return Ok(factors.concat());
        }
        let derived = self.derived_subgroup(budget)?;
        if derived.order() < order {
            let abelian = prime_factors(order / derived.order()).into_iter();
            let below = derived.composition_factors(budget)?;
            return Ok(abelian.map(SimpleGroup::cyclic).chain(below).collect());
        }
        if !self.may_have_normal_subgroup(budget)? {
            return Ok(vec![SimpleGroup::primitive(order, self.degree(), self.orbits(1).count())]);
        }
        // A normal subgroup N is transitive, so G/N is the quotient of the stabilisers of a point.
        let normal = self.normal_subgroup(budget)?;
        let mut factors = self.stabiliser(budget)?.composition_factors(budget)?;
        factors.extend(normal.composition_factors(budget)?);
        for twice in normal.stabiliser(budget)?.composition_factors(budget)? {
            let position = factors.iter().position(|factor| *factor == twice);
            factors.swap_remove(position.expect("a normal subgroup has no other factors"));
        }
        Ok(factors)
    }

    /// Those of the stabiliser of the points before `point`.
    fn orbits(&self, point: usize) -> Orbits {
        let mut orbits = Orbits::singletons(self.degree());
        for map in self.generators_from(point) {
            map.iter().enumerate().for_each(|(point, &image)| orbits.join(point, image as usize));
        }
        orbits
    }

    fn stabiliser(&self, budget: &Budget) -> Result<Self, Unfinished> {
        let generators: Vec<Permutation> = self.generators_from(1).map(<[u32]>::to_vec).collect();
        Self::of_order(self.degree(), &generators, &self.order_from(1), budget)
    }

    /// For each point, its block in a non-trivial action on fewer points; or `None` if the group is primitive.
    fn smaller_action(&self) -> Option<Vec<Option<usize>>> {
        let (degree, mut orbits) = (self.degree(), self.orbits(0));
        if orbits.count() > 1 {
            let (moved, ..) = orbits.all().find(|&(_, size, _)| size > 1u8.into())?;
            let own = |point| (orbits.root(point) == moved).then_some(point);
            return Some((0..degree).map(own).collect());
        }
        if prime_factors(degree.into()).len() == 1 {
            return None;
        }
        self.orbits(1).all().filter(|&(other, ..)| other != 0).find_map(|(other, ..)| {
            let (mut blocks, mut pairs) = (Orbits::singletons(degree), vec![(0, other)]);
            blocks.join(0, other);
            while let Some((a, b)) = pairs.pop() {
                for map in self.generators_from(0) {
                    let (a, b) = (map[a] as usize, map[b] as usize);
                    if blocks.root(a) != blocks.root(b) {
                        blocks.join(a, b);
                        pairs.push((a, b));
                    }
                }
            }
            (blocks.count() > 1).then(|| (0..degree).map(|p| Some(blocks.root(p))).collect())
        })
    }

    /// Of the action on blocks, each of which is named by one of its points.
    fn image_and_kernel(
        &self,
        blocks: &[Option<usize>],
        budget: &Budget,
    ) -> Result<[Self; 2], Unfinished> {
        let names: Vec<usize> = (0..self.degree()).filter(|&p| blocks[p] == Some(p)).collect();
        let number =
            |point: u32| names.partition_point(|&name| Some(name) < blocks[point as usize]);
        let (count, shift) = (names.len(), names.len() as u32);
        let on_both = |map: &[u32]| {
            let on_blocks = names.iter().map(|&name| number(map[name]) as u32);
            on_blocks.chain(map.iter().map(|&image| image + shift)).collect()
        };
        let generators: Vec<Permutation> = self.generators_from(0).map(on_both).collect();
        let both = Self::of_order(count + self.degree(), &generators, &self.order(), budget)?;
        let image: Vec<Permutation> = generators.iter().map(|map| map[..count].to_vec()).collect();
        let on_points = |map: &[u32]| map[count..].iter().map(|&image| image - shift).collect();
        let kernel: Vec<Permutation> = both.generators_from(count).map(on_points).collect();
        Ok([
            Self::of_order(count, &image, &(self.order() / both.order_from(count)), budget)?,
            Self::of_order(self.degree(), &kernel, &both.order_from(count), budget)?,
        ])
    }

    /// `false` proves that a perfect primitive group is simple.
    fn may_have_normal_subgroup(&self, budget: &Budget) -> Result<bool, Unfinished> {
        let (degree, order) = (self.degree() as u64, self.order());
        for exponent in 1..=degree.ilog2() {
            let root = BigUint::from(degree).nth_root(exponent);
            if root.pow(exponent) != degree.into() {
                continue;
            }
            // The socle is a power of a simple group of that order; or a perfect group permutes five or more factors.
            let is_diagonal =
                (&order % root.pow(2)) == BigUint::ZERO && SimpleGroup::may_have_order(&root);
            if is_diagonal || exponent >= 5 && root >= 5u8.into() {
                return Ok(true);
            }
            // In an affine group, the stabiliser is a linear group and a quotient.
            let linear: BigUint = (0..exponent).map(|power| degree - root.pow(power)).product();
            if prime_factors(root).len() == 1 && linear % self.order_from(1) == BigUint::ZERO {
                let derived = self.stabiliser(budget)?.derived_subgroup(budget)?;
                return Ok(derived.order() == self.order_from(1));
            }
        }
        Ok(false)
    }

    /// The normal closure of a power of a random element, if that is proper.
    fn normal_subgroup(&self, budget: &Budget) -> Result<Self, Unfinished> {
        let (mut random, primes) = (Random::new(0), prime_factors(self.order()));
        for _ in 0..TRIES {
            let mut element = self.random_element(&mut random);
            let mut primes = primes.clone();
            random.shuffle(&mut primes);
            for prime in primes {
                let power = self.product(&vec![&element[..]; prime as usize]);
                if power != self.product(&[]) {
                    element = power;
                }
            }
            let closure = self.normal_closure(&[vec![&element]], budget)?;
            if closure.order() > BigUint::ONE && closure.order() < self.order() {
                return Ok(closure);
            }
        }
        let degree = self.degree();
        Err(Unfinished::Intractable(format!("a perfect group of degree {degree} was not split")))
    }
}
