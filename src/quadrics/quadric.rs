//! A quadratic map on an affine space, and its restrictions.

use crate::algebra::Constants;
use crate::gf2::{Bits, linear, vectorised};

/// A quadratic map on the affine space `point + span(directions)`.
#[derive(Clone, Debug)]
pub(crate) struct Quadric<V: Bits> {
    pub(super) point: V,
    /// Their highest coordinates ascend.
    pub(super) directions: Vec<V>,
    /// The value at the point.
    pub(super) constant: V,
    /// What a step from the point in each direction adds to the value.
    pub(super) slopes: Vec<V>,
    /// The polar form on the directions.
    pub(super) polar: Constants<V>,
}

impl<V: Bits> Quadric<V> {
    /// The map on the span of `directions` that has these values on them, and the bracket as its polar form.
    pub fn new(algebra: &Constants<V>, directions: Vec<V>, slopes: Vec<V>) -> Self {
        let polar = algebra.transformed(&directions, &linear::identity::<V>(algebra.dim()));
        Self { point: V::ZERO, directions, constant: V::ZERO, slopes, polar }
    }

    /// The map on a point plus the span of some directions, whose highest coordinates must ascend.
    pub fn from_coefficients(
        (point, directions): (V, Vec<V>),
        constant: V,
        slopes: Vec<V>,
        polar: Constants<V>,
    ) -> Self {
        Self { point, directions, constant, slopes, polar }
    }

    /// The map `x -> self(x) + x`.
    pub fn plus_identity(&self) -> Self {
        let mut sum = self.clone();
        sum.constant ^= self.point;
        linear::add_assign(&mut sum.slopes, &self.directions);
        sum
    }

    /// The value at the sum of the point and the directions in a mask.
    #[inline(always)]
    pub fn value(&self, steps: V) -> V {
        let (mut sum, mut earlier) = (self.constant, V::ZERO);
        for i in steps.ones() {
            sum ^= self.slopes[i] ^ linear::apply(self.polar.row(i), earlier);
            earlier ^= V::unit(i);
        }
        sum
    }

    /// The restriction to `steps + span(masks)`, all in the coordinates of the directions.
    pub fn restricted(&self, steps: V, masks: &[V]) -> Self {
        let mut polar = Constants::abelian(masks.len());
        for (row, &mask) in polar.products_mut().chunks_exact_mut(masks.len().max(1)).zip(masks) {
            linear::add_product(masks, &self.polar.adjoint(mask), row);
        }
        let mut slopes = linear::compose(masks, &self.polar.adjoint(steps));
        vectorised!(for (slope, &mask) in slopes.iter_mut().zip(masks) {
            *slope ^= self.value(mask) ^ self.constant;
        });
        let point = self.point ^ linear::apply(&self.directions, steps);
        let directions = linear::compose(masks, &self.directions);
        Self { point, directions, constant: self.value(steps), slopes, polar }
    }
}
