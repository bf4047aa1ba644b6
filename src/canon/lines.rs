//! The lines that a node branches over, and what automorphisms do to them.

use std::ops::Range;

use super::cells::Cells;
use super::flag::{Flag, mask};
use super::scalars::Scalars;
use crate::Unfinished;
use crate::gf2::{Bits, Random, linear};
use crate::group::Orbits;

/// The most lines that a node may have.
pub(super) const MAX_LINES: usize = 1 << 24;
const BATCH: usize = 256;

/// A numbered set of lines over the centroid in one layer of a flag.
pub(super) struct Lines<'a, V: Bits> {
    scalars: &'a Scalars<V>,
    layer: Range<usize>,
    numbering: Numbering<V>,
}

enum Numbering<V: Bits> {
    /// Every line. For each block, the number of lines that lie in the blocks before it.
    All(Vec<usize>),
    /// The normalised vectors of some lines, ascending.
    Listed(Vec<V>),
    /// One number for all the lines of a cell.
    Cells(Box<Cells<V>>),
}

impl<'a, V: Bits> Lines<'a, V> {
    /// Every line of a layer.
    pub fn all(scalars: &'a Scalars<V>, layer: Range<usize>) -> Result<Self, Unfinished> {
        let before = |bits: usize| (u64::below(bits) / scalars.units()) as usize;
        if layer.len() > 64 || before(layer.len()) > MAX_LINES {
            return Err(Self::too_many());
        }
        let offsets = (0..=layer.len()).step_by(scalars.degree()).map(before).collect();
        Ok(Self { scalars, layer, numbering: Numbering::All(offsets) })
    }

    pub fn too_many() -> Unfinished {
        Unfinished::Intractable(
            "its canonical form has more cases than fit in 1.5 GB of memory".to_owned(),
        )
    }

    /// The lines through some vectors of a layer. Automorphisms must permute them.
    pub fn through(scalars: &'a Scalars<V>, layer: Range<usize>, vectors: &[V]) -> Self {
        let mut listed: Vec<V> = vectors.iter().map(|&vector| scalars.normalise(vector)).collect();
        listed.sort_unstable_by(|a, b| a.compare(*b));
        listed.dedup();
        Self { scalars, layer, numbering: Numbering::Listed(listed) }
    }

    /// The lines of some cells. Automorphisms must permute them.
    pub fn in_cells(scalars: &'a Scalars<V>, layer: Range<usize>, cells: Cells<V>) -> Self {
        Self { scalars, layer, numbering: Numbering::Cells(Box::new(cells)) }
    }

    pub fn layer(&self) -> &Range<usize> {
        &self.layer
    }

    pub fn are_in_cells(&self) -> bool {
        matches!(self.numbering, Numbering::Cells(_))
    }

    /// The orbits before any automorphism is known.
    pub fn first_orbits(&self) -> Orbits {
        match &self.numbering {
            Numbering::Cells(cells) => Orbits::weighted(cells.sizes()),
            _ => Orbits::singletons(self.count()),
        }
    }

    pub fn count(&self) -> usize {
        match &self.numbering {
            Numbering::Cells(cells) => cells.count(),
            Numbering::All(offsets) => offsets[offsets.len() - 1],
            Numbering::Listed(vectors) => vectors.len(),
        }
    }

    /// Every line once, in an order that scatters them.
    pub fn scattered(&self) -> impl Iterator<Item = usize> + use<V> {
        const LARGE_PRIME: u64 = 2_654_435_761;
        let count = self.count() as u64;
        (0..count).map(move |step| (step * LARGE_PRIME % count) as usize)
    }

    /// A vector on a line, in the coordinates of the flag.
    #[inline(always)]
    pub fn vector(&self, line: usize) -> V {
        match &self.numbering {
            Numbering::All(offsets) => {
                let block = offsets.partition_point(|&before| before <= line) - 1;
                V::from_word(1 << (block * self.scalars.degree()) | (line - offsets[block]) as u64)
                    .shifted_up(self.layer.start)
            }
            Numbering::Listed(vectors) => vectors[line],
            Numbering::Cells(cells) => cells.vector(line).shifted_up(self.layer.start),
        }
    }

    /// The line of a vector of the layer, if it is one of these.
    #[inline(always)]
    pub fn find(&self, vector: V) -> Option<usize> {
        let normalised = self.scalars.normalise(vector);
        let vector = normalised.shifted_down(self.layer.start);
        match &self.numbering {
            Numbering::All(offsets) => {
                let word = vector.word(0);
                Some(offsets[self.scalars.last_block(vector)] + (word ^ 1 << word.ilog2()) as usize)
            }
            Numbering::Cells(cells) => cells.cell_of(vector, self.scalars),
            Numbering::Listed(vectors) => {
                vectors.binary_search_by(|listed| listed.compare(normalised)).ok()
            }
        }
    }

    /// The flag with the subspace of a line added.
    pub fn individualise(&self, flag: &Flag<V>, line: usize) -> Flag<V> {
        flag.cut_at_line(self.scalars, self.vector(line))
    }

    /// Joins the orbit of each line to that of its image under an automorphism of the flag,
    /// given in the coordinates of the flag. Returns whether any were apart.
    pub fn join_images(&self, automorphism: &[V], orbits: &mut Orbits) -> bool {
        let induced: Vec<V> = automorphism.iter().map(|&image| image & mask(&self.layer)).collect();
        let before = orbits.count();
        if before > 1 && self.layer.clone().any(|index| induced[index] != V::unit(index)) {
            match &self.numbering {
                Numbering::Cells(cells) => self.join_cells(cells, &induced, orbits),
                _ => self.join_lines(&induced, orbits),
            }
        }
        orbits.count() < before
    }

    fn join_lines(&self, induced: &[V], orbits: &mut Orbits) {
        let (mut lines, mut vectors) = (Vec::with_capacity(BATCH), Vec::with_capacity(BATCH));
        let mut images = [V::ZERO; BATCH];
        for start in (0..self.count()).step_by(BATCH) {
            // Lines of one orbit can be left out: the rest of each cycle leads back into that orbit.
            lines.extend(
                (start..self.count().min(start + BATCH))
                    .filter(|&line| !orbits.is_in_largest(line)),
            );
            vectors.extend(lines.iter().map(|&line| self.vector(line)));
            let images = &mut images[..lines.len()];
            linear::compose_into(&vectors, &induced[..self.layer.end], images);
            vectors.clear();
            for (line, &image) in lines.drain(..).zip(&*images) {
                orbits.join(line, self.find(image).expect("automorphisms permute the lines"));
            }
        }
    }

    /// An automorphism may scatter a cell over many. It is tried on the vector that stands for each cell, and then on random
    /// ones until that no longer helps. What is missed here is found by searching another child.
    fn join_cells(&self, cells: &Cells<V>, induced: &[V], orbits: &mut Orbits) {
        let rows = induced[self.layer.clone()].iter();
        let map: Vec<V> = rows.map(|row| row.shifted_down(self.layer.start)).collect();
        let (mut random, mut misses) = (None, 0);
        while orbits.count() > 1 && misses < 2 {
            let (before, images) =
                (orbits.count(), cells.images(&map, random.as_mut(), self.scalars));
            images.into_iter().enumerate().for_each(|(cell, image)| orbits.join(cell, image));
            misses = if orbits.count() < before { 0 } else { misses + 1 };
            random.get_or_insert_with(|| Random::new(before as u64));
        }
    }
}
