//! The values of a script: numbers, names and lists of them, each with its place.
//!
//! No value is deeper than [`MAX_NESTING`] or holds more than [`MAX_VALUES`] others, however often
//! a variable is repeated in it, so every walk over a value is short and its recursion shallow.

use std::cell::OnceCell;
use std::rc::Rc;

use num_bigint::BigUint;

use super::error::{ReadError, quoted};
use super::limits::{MAX_NESTING, MAX_VALUES, too_many_values};
use super::packed::Packed;
use super::source::Source;
use crate::algebra::MAX_DIM;
use crate::formats::notation::field_name;
use crate::gf2::{Scalar, Vector};

#[derive(Clone)]
pub(super) struct Value {
    offset: u32,
    pub kind: Kind,
}

#[derive(Clone)]
pub(super) enum Kind {
    Integer(i64),
    Large(Rc<BigUint>),
    /// An element of GF(2^k).
    Element(Scalar),
    Text(Rc<String>),
    /// A sum of names that have no value, with their coefficients.
    Sum(Rc<Vec<(String, Scalar)>>),
    /// A polynomial over GF(2) in one such name. Bit i is the coefficient of its power i.
    Polynomial(Rc<(String, u64)>),
    List(Rc<List>),
    Ring(Ring),
    /// GF(2^degree) to a power, as Magma writes before `!` or `|`.
    Vectors {
        dim: u16,
        degree: u16,
    },
    /// All the square matrices of a size over GF(2^degree), as an associative or a Lie algebra.
    Matrices {
        size: u16,
        degree: u16,
        is_lie: bool,
    },
    /// A table from `EmptySCTable`, by its number among the things that the script has made.
    Table(usize),
    /// A Lie algebra or its basis, likewise.
    Algebra(usize),
    /// Something that carries no data, such as the result of a function that is not run.
    Other,
}

#[derive(Clone, Copy)]
pub(super) enum Ring {
    /// The integers or the rationals, whose constants are reduced to GF(2).
    Rational,
    /// GF(2^k) by its k, with its generator if that is known.
    Field(u16, Option<Scalar>),
}

impl Ring {
    pub const BINARY: Self = Self::Field(1, Some(Scalar::ONE));
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Shape {
    Sequence,
    Tuple,
    /// `<1, 2>`
    MagmaTuple,
    /// A matrix that GAP has wrapped in `LieObject`, so that its product is the commutator.
    LieObject,
    /// Keys and values alternate.
    Dictionary,
}

pub(super) struct List {
    shape: Shape,
    /// Empty until they are asked for, if they are packed.
    items: OnceCell<Box<[Value]>>,
    packed: Option<Box<Packed<Kind>>>,
    weight: u32,
    depth: u8,
}

pub(super) fn too_deep(source: &Source, at: usize) -> ReadError {
    source.error(at, format!("nested deeper than the limit of {MAX_NESTING} levels"))
}

pub(super) fn too_many(source: &Source, at: usize) -> ReadError {
    source.error(at, too_many_values())
}

impl List {
    fn items(&self) -> &[Value] {
        let entries = self.packed.iter().flat_map(|row| row.unpacked());
        self.items.get_or_init(|| entries.map(|(at, kind)| Value::new(at, kind.clone())).collect())
    }
}

impl Value {
    pub fn new(at: usize, kind: Kind) -> Self {
        Self { offset: u32::try_from(at).unwrap_or(u32::MAX), kind }
    }

    pub fn list(
        source: &Source,
        at: usize,
        shape: Shape,
        items: Vec<Value>,
    ) -> Result<Self, ReadError> {
        let weight = 1 + items.iter().map(Value::weight).fold(0, usize::saturating_add);
        let depth = 1 + items.iter().map(Value::depth).max().unwrap_or(0);
        if depth > MAX_NESTING {
            return Err(too_deep(source, at));
        }
        if weight > MAX_VALUES {
            return Err(too_many(source, at));
        }
        let (items, weight, depth) = (items.into_boxed_slice().into(), weight as u32, depth as u8);
        Ok(Self::new(at, Kind::List(Rc::new(List { shape, items, packed: None, weight, depth }))))
    }

    pub fn packed(row: Packed<Kind>) -> Self {
        let (at, weight, packed) = (row.at, 1 + row.entries.len() as u32, Some(Box::new(row)));
        Self::new(
            at,
            Kind::List(Rc::new(List {
                shape: Shape::Sequence,
                items: OnceCell::new(),
                packed,
                weight,
                depth: 1,
            })),
        )
    }

    /// The length of a packed row, and its ones.
    pub fn binary(&self) -> Option<(usize, Vector)> {
        let Kind::List(list) = &self.kind else { return None };
        list.packed.as_ref().map(|row| (row.entries.len(), row.ones))
    }

    pub fn at(&self) -> usize {
        self.offset as usize
    }

    /// How many values this one is made of.
    pub fn weight(&self) -> usize {
        match &self.kind {
            Kind::List(list) => list.weight as usize,
            Kind::Sum(terms) => terms.len(),
            _ => 1,
        }
    }

    /// 0 for a number, 1 for a row, 2 for a matrix, 3 for a list of matrices.
    pub fn depth(&self) -> usize {
        if let Kind::List(list) = &self.kind { list.depth.into() } else { 0 }
    }

    pub fn shape(&self) -> Option<Shape> {
        if let Kind::List(list) = &self.kind { Some(list.shape) } else { None }
    }

    /// The members of a sequence or tuple.
    pub fn items(&self) -> Option<&[Value]> {
        match &self.kind {
            Kind::List(list) if list.shape != Shape::Dictionary => Some(list.items()),
            _ => None,
        }
    }

    /// The keys and values of a dictionary.
    pub fn pairs(&self) -> Option<impl Iterator<Item = (&Value, &Value)>> {
        match &self.kind {
            Kind::List(list) if list.shape == Shape::Dictionary => {
                Some(list.items().chunks_exact(2).map(|pair| (&pair[0], &pair[1])))
            }
            _ => None,
        }
    }

    pub fn text(&self) -> Option<&str> {
        if let Kind::Text(text) = &self.kind { Some(text) } else { None }
    }

    pub fn expect_items(&self, source: &Source, what: &str) -> Result<&[Value], ReadError> {
        self.items().ok_or_else(|| self.unexpected(source, what))
    }

    pub fn expect_array<const N: usize>(
        &self,
        source: &Source,
        what: &str,
    ) -> Result<&[Value; N], ReadError> {
        self.expect_items(source, what)?.try_into().map_err(|_| self.unexpected(source, what))
    }

    pub fn integer(&self) -> Option<i64> {
        if let Kind::Integer(number) = self.kind { Some(number) } else { None }
    }

    pub fn count(&self) -> Option<usize> {
        usize::try_from(self.integer()?).ok()
    }

    pub fn expect_count(&self, source: &Source, what: &str) -> Result<usize, ReadError> {
        self.count().ok_or_else(|| self.unexpected(source, what))
    }

    /// The position, from 0, of the basis vector that this number, from 1, stands for.
    pub fn expect_index(&self, source: &Source, dim: usize) -> Result<usize, ReadError> {
        match self.kind {
            Kind::Integer(number) if (1..=dim as i64).contains(&number) => Ok(number as usize - 1),
            _ => Err(self.unexpected(source, &format!("a basis index from 1 to {dim}"))),
        }
    }

    /// This constant. Integers are reduced, with a notice if that changes them.
    #[inline]
    pub fn expect_scalar(&self, source: &Source) -> Result<Scalar, ReadError> {
        let is_odd = match &self.kind {
            Kind::Element(scalar) => return Ok(*scalar),
            Kind::Integer(number @ (0 | 1)) => return Ok((*number == 1).into()),
            Kind::Integer(number) => number % 2 != 0,
            Kind::Large(number) => number.bit(0),
            Kind::Sum(_) | Kind::Polynomial(_) => {
                let error = self.unexpected(source, "a constant");
                return Err(source.parameter(self.at(), error.cause()));
            }
            _ => return Err(self.unexpected(source, "a constant")),
        };
        source.reduce()?;
        Ok(is_odd.into())
    }

    /// The bits of a polynomial, or of the list of its coefficients from the constant on.
    pub fn polynomial(&self) -> Option<u64> {
        if let Kind::Polynomial(polynomial) = &self.kind {
            return Some(polynomial.1);
        }
        let coefficients = self.items().filter(|items| items.len() <= 64)?;
        coefficients
            .iter()
            .rev()
            .try_fold(0, |bits, item| Some(bits << 1 | (item.integer()? & 1) as u64))
    }

    /// The same lists, with a function applied to what is not a list.
    pub fn map(
        &self,
        source: &Source,
        leaf: &dyn Fn(&Self) -> Result<Kind, ReadError>,
    ) -> Result<Self, ReadError> {
        let Some((shape, items)) = self.shape().zip(self.items()) else {
            return Ok(Self::new(self.at(), leaf(self)?));
        };
        let items = items.iter().map(|item| item.map(source, leaf));
        Self::list(source, self.at(), shape, items.collect::<Result<_, _>>()?)
    }

    pub fn unexpected(&self, source: &Source, what: &str) -> ReadError {
        let found = match &self.kind {
            Kind::Integer(number) => number.to_string(),
            Kind::Large(_) => "a very large number".into(),
            Kind::Element(scalar) => format!("an element of {}", field_name(scalar.degree())),
            Kind::Polynomial(polynomial) => {
                format!("{}, which has no value here", quoted(&polynomial.0))
            }
            Kind::Text(text) => format!("the text {}", quoted(text)),
            Kind::Sum(terms) => {
                let name = terms.first().map_or("", |(name, _)| name);
                format!("{}, which has no value here", quoted(name))
            }
            Kind::List(list) if list.shape == Shape::Dictionary => "a dictionary".into(),
            Kind::List(list) => format!("a list of length {}", list.items().len()),
            Kind::Ring(_) | Kind::Vectors { .. } | Kind::Matrices { .. } => {
                "a ring or a space".into()
            }
            Kind::Table(_) => "a structure constants table".into(),
            Kind::Algebra(_) => "a Lie algebra".into(),
            Kind::Other => "something that only its own system can work out".into(),
        };
        source.error(self.at(), format!("expected {what}, found {found}"))
    }
}

/// A matrix of the given width from its entries in one list, or from its rows.
pub(super) fn reshape(source: &Source, entries: &Value, width: usize) -> Result<Value, ReadError> {
    let items = entries.expect_items(source, "the entries of a matrix")?;
    if entries.depth() > 1 {
        let is_sparse = match items[0].shape() {
            Some(Shape::Tuple) => items.len() != width,
            shape => shape == Some(Shape::MagmaTuple),
        };
        return if is_sparse {
            Err(entries.unexpected(source, "all the entries of a matrix"))
        } else {
            Ok(entries.clone())
        };
    }
    if width > MAX_DIM {
        let cause = format!("a matrix of size {width} is above the limit of {MAX_DIM}");
        return Err(source.error(entries.at(), cause));
    }
    if width == 0 || width.checked_mul(width) != Some(items.len()) {
        return Err(
            entries.unexpected(source, &format!("the entries of a square matrix of size {width}"))
        );
    }
    let rows = items
        .chunks(width)
        .map(|row| Value::list(source, row[0].at(), Shape::Sequence, row.to_vec()));
    Value::list(source, entries.at(), Shape::Sequence, rows.collect::<Result<_, _>>()?)
}
