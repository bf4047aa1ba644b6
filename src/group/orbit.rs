//! Orbits that are listed point by point. The group is finite, so its generators alone reach every point.

use super::element::Element;
use crate::gf2::{Bits, linear};

/// The orbits of `starts` among the numbers below 2^bits, each led by the first of those in it. Costs 2^bits bits.
pub(crate) fn list<G>(
    bits: usize,
    starts: impl Iterator<Item = u64>,
    generators: &[G],
    mut image: impl FnMut(&G, u64) -> u64,
) -> impl Iterator<Item = Vec<u64>> {
    let mut seen = vec![0u64; (1usize << bits).div_ceil(64)];
    let mut is_fresh = move |point: &u64| {
        let (word, bit) = (&mut seen[*point as usize / 64], 1 << (point % 64));
        std::mem::replace(word, *word | bit) & bit == 0
    };
    starts.filter_map(move |start| {
        let (mut orbit, mut done) = (is_fresh(&start).then(|| vec![start])?, 0);
        while let Some(&point) = orbit.get(done) {
            orbit.extend(generators.iter().map(|by| image(by, point)).filter(&mut is_fresh));
            done += 1;
        }
        Some(orbit)
    })
}

/// A short orbit under conjugation: each point, with an element that takes the first point to it.
pub(crate) struct Conjugates<V>(pub Vec<(Vec<V>, Element<V>)>);

impl<V: Bits> Conjugates<V> {
    pub fn of(point: Vec<V>) -> Self {
        let identity = Element::identity(point.len());
        Self(vec![(point, identity)])
    }

    /// Closes it under some elements. By Schreier's lemma, those returned generate the stabiliser of the first point
    /// in their group, if that point was the only one.
    pub fn close(&mut self, generators: &[Vec<V>]) -> Vec<Vec<V>> {
        let generators: Vec<_> = generators.iter().cloned().map(Element::new).collect();
        let (orbit, mut fixing, mut done) = (&mut self.0, Vec::new(), 0);
        while let Some((point, carrier)) = orbit.get(done).cloned() {
            for generator in &generators {
                let image = generator.conjugate(&point);
                let onward = linear::compose(&carrier.map, &generator.map);
                match orbit.iter().find(|(known, _)| *known == image) {
                    None => orbit.push((image, Element::new(onward))),
                    Some((_, other)) => {
                        let element = linear::compose(&onward, &other.inverse);
                        if element != orbit[0].1.map && !fixing.contains(&element) {
                            fixing.push(element);
                        }
                    }
                }
            }
            done += 1;
        }
        fixing
    }
}
