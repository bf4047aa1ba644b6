//! An orbit of a soluble group of affine maps on a few bits.
//!
//! Each tail of the generators is normal in the one before. So an orbit is built by laying copies of the tail's orbit side
//! by side, and each generator yields one generator of the stabiliser.

use crate::gf2::{Bits, linear};

/// How many points of an orbit are moved at a time.
const BATCH: usize = 1024;

/// An orbit in mixed radix, the last generator being the lowest digit.
pub(crate) struct Orbit {
    pub points: Vec<u32>,
    /// For each generator from the last: its radix, and where that power takes the first point.
    pub returns: Vec<(usize, usize)>,
}

struct Affine {
    slope: Vec<u64>,
    constant: u64,
}

impl Orbit {
    /// The orbit of a point with this many bits.
    pub fn new(
        start: u64,
        bits: usize,
        generators: impl DoubleEndedIterator<Item = impl Fn(u64) -> u64>,
    ) -> Self {
        let mut orbit = Self { points: vec![start as u32], returns: Vec::new() };
        let mut seen = vec![0u64; (1usize << bits).div_ceil(64)];
        let mut marked = 0;
        for image in generators.rev() {
            if orbit.points.len() == 1 && image(start) == start {
                orbit.returns.push((1, 0));
                continue;
            }
            let constant = image(0);
            let slope: Vec<u64> = (0..bits).map(|bit| image(1 << bit) ^ constant).collect();
            let size = orbit.points.len();
            orbit.points[marked..]
                .iter()
                .for_each(|&point| seen[point as usize / 64] |= 1 << (point % 64));
            marked = size;
            let home = orbit.lay_copies(Affine { slope, constant }, &seen);
            orbit.returns.push((orbit.points.len() / size, home));
        }
        orbit
    }

    /// The powers of the generators, from the last, that take the first point to the one at `position`.
    pub fn exponents(&self, position: usize) -> impl Iterator<Item = u64> {
        self.returns.iter().scan(position, |rest, &(radix, _)| {
            Some((std::mem::replace(rest, *rest / radix) % radix) as u64)
        })
    }

    /// Appends the images of the points under the powers of a map, until a copy would begin with one that has been `seen`.
    /// Returns the position of that point. The copies double, so that a long cycle is a few matrix products.
    fn lay_copies(&mut self, mut power: Affine, seen: &[u64]) -> usize {
        let size = self.points.len();
        loop {
            let (known, mut done) = (self.points.len(), 0);
            while done < known {
                let sources = done..known.min(done + BATCH);
                let old: Vec<u64> =
                    self.points[sources.clone()].iter().map(|&point| point.into()).collect();
                let mut new = vec![power.constant; old.len()];
                linear::add_product(&old, &power.slope, &mut new);
                let mut firsts = (sources.start.next_multiple_of(size)..sources.end).step_by(size);
                let is_seen = |point: u64| seen[point as usize / 64].get(point as usize % 64);
                if let Some(end) = firsts.find(|first| is_seen(new[first - done])) {
                    self.points.extend(new[..end - done].iter().map(|&point| point as u32));
                    let home =
                        self.points.iter().position(|&point| u64::from(point) == new[end - done]);
                    return home.expect("it was seen");
                }
                self.points.extend(new.iter().map(|&point| point as u32));
                done = sources.end;
            }
            let constant = linear::apply(&power.slope, power.constant) ^ power.constant;
            power = Affine { slope: linear::compose(&power.slope, &power.slope), constant };
        }
    }
}
