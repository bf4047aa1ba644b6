//! Square matrices of one size over GF(2^k), where k is the least that has their entries.
//!
//! Bit `j * k + s` of a row is the coefficient of z^s in its entry j, so over GF(2) a row is just its entries.

use super::arithmetic;
use super::error::ReadError;
use super::source::Source;
use super::value::{Kind, Value};
use crate::algebra::MAX_DIM;
use crate::formats::notation::field_name;
use crate::gf2::{Bits, Combination, Scalar, Vector, linear};

/// One or more matrices.
pub(super) struct Squares {
    pub degree: usize,
    /// The rows of each.
    pub rows: Vec<Vec<Vector>>,
}

impl Squares {
    /// The members of a list.
    pub fn read(source: &Source, value: &Value) -> Result<Self, ReadError> {
        let list = value.items().filter(|list| !list.is_empty());
        let list = list.ok_or_else(|| value.unexpected(source, "a list of matrices"))?;
        let size = list[0].expect_items(source, "a matrix")?.len();
        if !(1..=MAX_DIM).contains(&size) {
            let cause = format!("matrices must have from 1 to {MAX_DIM} rows, not {size}");
            return Err(source.error(list[0].at(), cause));
        }
        let rows = list.iter().flat_map(Value::items).flatten();
        let entries = rows.filter(|row| row.binary().is_none()).flat_map(Value::items).flatten();
        let beyond_binary = entries.filter_map(|entry| match entry.kind {
            Kind::Element(scalar) if scalar.degree() > 1 => Some(scalar),
            _ => None,
        });
        let degree = Scalar::common_degree(beyond_binary)
            .ok_or_else(|| arithmetic::no_field(source, value.at()))?;
        if size * degree > MAX_DIM {
            let cause = format!(
                "matrices of size {size} over {} have size {} over GF(2), which is above the limit of {MAX_DIM}",
                field_name(degree),
                size * degree
            );
            return Err(source.error(list[0].at(), cause));
        }
        let rows = list.iter().map(|matrix| square(source, matrix, size, degree));
        Ok(Self { degree, rows: rows.collect::<Result<_, _>>()? })
    }

    pub fn size(&self) -> usize {
        self.rows[0].len()
    }

    /// The rows of the transposes.
    pub fn transposed(&self) -> Vec<Vec<Vector>> {
        let (size, degree) = (self.size(), self.degree);
        let transpose = |matrix: &Vec<Vector>| {
            let planes = linear::transpose(matrix, size * degree);
            if degree == 1 {
                return planes;
            }
            let column = |planes: &[Vector]| {
                Vector::from_ones(
                    (0..degree).flat_map(|s| planes[s].ones().map(move |i| i * degree + s)),
                )
            };
            planes.chunks(degree).map(column).collect()
        };
        self.rows.iter().map(transpose).collect()
    }

    /// A matrix with these rows as a map over GF(2), on the basis z^s e_i.
    pub fn restricted(&self, rows: &[Vector]) -> Vec<Vector> {
        if self.degree == 1 {
            return rows.to_vec();
        }
        let times_z = self.multiplication(Scalar::new(self.degree, 0b10));
        let multiples = |&row: &Vector| {
            std::iter::successors(Some(row), |&row| Some(linear::apply(&times_z, row)))
                .take(self.degree)
        };
        rows.iter().flat_map(multiples).collect()
    }

    /// Likewise the multiplication by a scalar of their field.
    pub fn multiplication(&self, scalar: Scalar) -> Vec<Vector> {
        let degree = self.degree;
        let image = |index: usize| {
            let entry = scalar.times(Scalar::new(degree, 1 << (index % degree)));
            Combination::from_iter(entry.map(|entry| (index / degree, entry))).restricted(degree)
        };
        (0..self.size() * degree).map(image).collect()
    }
}

fn square(
    source: &Source,
    matrix: &Value,
    size: usize,
    degree: usize,
) -> Result<Vec<Vector>, ReadError> {
    let rows = matrix.items().filter(|rows| rows.len() == size);
    let rows = rows.ok_or_else(|| {
        matrix.unexpected(source, &format!("a matrix of {size} rows, like the first"))
    })?;
    let unpacked = |row: &Value| match row.items() {
        Some(entries) if entries.len() == size => vector(source, entries, degree),
        _ => Err(row.unexpected(
            source,
            &format!("a row of {size} entries, since the matrix has {size} rows"),
        )),
    };
    let row = |row: &Value| match row.binary() {
        Some((length, ones)) if length == size && degree == 1 => Ok(ones),
        _ => unpacked(row),
    };
    rows.iter().map(row).collect()
}

fn vector(source: &Source, entries: &[Value], degree: usize) -> Result<Vector, ReadError> {
    let mut vector = Vector::ZERO;
    for (index, entry) in entries.iter().enumerate() {
        for s in entry.expect_scalar(source)?.bits(degree).ones() {
            vector ^= Vector::unit(index * degree + s);
        }
    }
    Ok(vector)
}
