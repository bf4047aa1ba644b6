//! Reads the expressions of a script, and works them out as it goes.
//!
//! Anything that would need the script's own system to run is refused, never guessed at.

use std::rc::Rc;

use super::lexer::Token;
use super::scalars::Scalars;
use super::state::Script;
use super::tokens::{Tokens, is_control};
use super::unrun::{self, Unrun};
use super::{calls, fields, symbols};
use crate::algebra::MAX_DIM;
use crate::formats::read::arithmetic;
use crate::formats::read::call::Call;
use crate::formats::read::error::ReadError;
use crate::formats::read::limits::{MAX_NESTING, MAX_VALUES, OVERHEAD};
use crate::formats::read::value::{self, Kind, Ring, Shape, Value};
use crate::gf2::Scalar;

/// Binary operators, from the loosest to the tightest.
const LEVELS: [&[&str]; 3] = [&["+", "-"], &["*", "/", "!"], &["^", "**"]];

pub(super) struct Parser<'a> {
    pub tokens: Tokens<'a>,
    pub script: Script<'a>,
    pub scalars: Scalars<'a>,
    /// The names between `<` and `>` on the left of the current statement.
    pub declared: Vec<&'a str>,
    pub depth: usize,
    /// The values of the lists that have been taken from variables to be worked on.
    pub reused: usize,
}

/// Whether Magma writes the arguments of this name between `<` and `>`.
pub(super) fn takes_angles(name: &str) -> bool {
    name.contains("Alg") || matches!(name, "sub" | "quo" | "ideal" | "ext" | "hom")
}

impl<'a> Parser<'a> {
    pub fn expression(&mut self) -> Result<Value, ReadError> {
        self.nested(0)
    }

    fn nested(&mut self, level: usize) -> Result<Value, ReadError> {
        if self.depth > MAX_NESTING {
            return Err(value::too_deep(self.tokens.source, self.tokens.at));
        }
        self.depth += 1;
        let value = self.operation(level);
        self.depth -= 1;
        value
    }

    /// An operand with the operators from `level` on, by precedence climbing.
    fn operation(&mut self, level: usize) -> Result<Value, ReadError> {
        let mut left = self.operand()?;
        while let Token::Mark(operator) = self.tokens.token
            && let Some(found) = (level..LEVELS.len()).find(|&l| LEVELS[l].contains(&operator))
        {
            let at = self.tokens.at;
            self.tokens.spend(1)?;
            self.tokens.advance();
            let right = self.operation(found + 1)?;
            self.reuse(&right, at)?;
            let is_scaling =
                |value: &Value| matches!(value.kind, Kind::Element(c) if c.degree() > 1);
            if (is_scaling(&left) || is_scaling(&right)) && left.depth() + right.depth() > 0 {
                self.tokens.spend(left.weight() + right.weight())?;
            }
            left = match self.script.doubts_operation(at, operator, [&left, &right]) {
                true => Value::new(left.at(), Kind::Other),
                false => arithmetic::apply(self.tokens.source, operator, left, right)?,
            };
        }
        Ok(left)
    }

    fn operand(&mut self) -> Result<Value, ReadError> {
        let (source, at) = (self.tokens.source, self.tokens.at);
        let mut value = match self.tokens.token {
            Token::Number(digits) => {
                self.tokens.advance();
                return arithmetic::number(source, at, digits);
            }
            Token::Text(text) => {
                self.tokens.spend(OVERHEAD / 2 - 1)?;
                self.tokens.advance();
                Value::new(at, Kind::Text(Rc::new(text.to_owned())))
            }
            // Python's formatted string.
            Token::Name("f") if self.tokens.rest.starts_with('"') => {
                self.tokens.advance();
                self.tokens.advance();
                Value::new(at, Kind::Other)
            }
            Token::Name(name) if !is_control(name) => self.name(at, name)?,
            Token::Mark("-") => {
                self.tokens.advance();
                arithmetic::negate(source, at, self.nested(2)?)?
            }
            Token::Mark("[" | "\\[") => self.list(Shape::Sequence, "]")?,
            Token::Mark("[*") => self.list(Shape::Sequence, "*]")?,
            Token::Mark("(") => self.list(Shape::Tuple, ")")?,
            Token::Mark("<") if self.tokens.rest.starts_with("Lie algebra ") => {
                let length = self.tokens.rest.find(['>', '\n']).unwrap_or(0);
                self.tokens.resume(at + length + 2);
                Value::new(at, Kind::Other)
            }
            Token::Mark("<") => self.list(Shape::MagmaTuple, ">")?,
            Token::Mark("{") => self.list(Shape::Dictionary, "}")?,
            _ => return Err(self.tokens.unexpected("a value")),
        };
        if let Kind::Ring(_) = value.kind {
            value = self.after_ring(value)?;
        }
        // Python's methods, after a call.
        while self.tokens.token == Token::Mark(".")
            && self.tokens.rest.starts_with(char::is_alphabetic)
        {
            self.tokens.advance();
            let (at, name) = (self.tokens.at, self.tokens.token.inside());
            self.tokens.advance();
            if self.tokens.token != Token::Mark("(") {
                return Err(self.tokens.unexpected("`(`"));
            }
            value = self.call(Call { at, name, arguments: vec![value], ..Call::default() }, ")")?;
        }
        Ok(value)
    }

    /// GAP's `Integers mod 2` is a field, Magma's `GF(4).1` a generator, and Sage's `GF(2)[]` a ring of polynomials.
    fn after_ring(&mut self, ring: Value) -> Result<Value, ReadError> {
        let (at, here) = (self.tokens.at, self.tokens.here());
        if self.tokens.token == Token::Name("mod") && !self.tokens.on_new_line {
            self.tokens.advance();
            let modulus = self.nested(2)?;
            return Ok(Value::new(ring.at(), fields::residues(self.tokens.source, &modulus)?));
        }
        let is_suffix = |suffix: &&str| {
            here.strip_prefix(suffix).is_some_and(|rest| !rest.starts_with(char::is_numeric))
        };
        let suffixes = [self.generator_suffix(), "[]", "['x']", "[\"x\"]"];
        let Some(suffix) =
            suffixes.into_iter().find(is_suffix).filter(|_| !self.tokens.on_new_line)
        else {
            return Ok(ring);
        };
        self.tokens.resume(at + suffix.len());
        let kind = if suffix.starts_with('.') {
            fields::generator(self.tokens.source, &ring, false)?
        } else {
            Kind::Other
        };
        Ok(Value::new(ring.at(), kind))
    }

    /// Sage counts generators from 0, and Magma from 1.
    fn generator_suffix(&self) -> &'static str {
        if self.script.is_python { ".0" } else { ".1" }
    }

    /// The generator that a name such as `F.1` or `z2` stands for, though no variable holds it.
    fn generator(&mut self, at: usize, name: &str) -> Result<Option<Kind>, ReadError> {
        let source = self.tokens.source;
        let holder = name.strip_suffix(self.generator_suffix());
        if let Some(Value { kind: ring @ Kind::Ring(_), .. }) =
            holder.and_then(|holder| self.script.variable(holder))
        {
            return fields::generator(source, &Value::new(at, ring), false).map(Some);
        }
        let field =
            source.fields().at(at).filter(|field| field.names.iter().any(|known| known == name));
        Ok(field.and_then(|field| field.root).map(Kind::Element))
    }

    fn name(&mut self, at: usize, name: &'a str) -> Result<Value, ReadError> {
        let is_superlie = matches!(name, "VPlus" | "SVTimes");
        if self.tokens.rest.starts_with('[')
            && !is_superlie
            && !self.script.has(name)
            && let Some((index, length)) = symbols::group(self.tokens.rest)
        {
            self.tokens.resume(at + name.len() + length);
            return self.variable(at, &format!("{name}[{}]", index.join(",")));
        }
        self.tokens.advance();
        if name == "Finite" && self.tokens.token == Token::Name("family") {
            self.tokens.advance();
            return self.expression();
        }
        let closer = match self.tokens.token {
            Token::Mark("(") if !self.tokens.on_new_line => ")",
            Token::Mark("<") if takes_angles(name) => ">",
            Token::Mark("[") if is_superlie => "]",
            _ => return self.variable(at, name),
        };
        let name = name.strip_prefix("sage.all.").unwrap_or(name);
        let mut call = Call { at, name, ..Call::default() };
        if let Some((object, method)) = name.split_once('.')
            && !matches!(object, "np" | "numpy" | "lie_algebras")
        {
            call.arguments.push(self.variable(at, object)?);
            call.name = method;
        }
        self.call(call, closer)
    }

    fn variable(&mut self, at: usize, name: &str) -> Result<Value, ReadError> {
        let kind = match (self.script.variable(name), name) {
            (Some(list), _) if list.shape().is_some() => return Ok(list),
            (Some(value), _) => {
                self.tokens.spend(value.weight())?;
                value.kind
            }
            (None, "ZZ" | "QQ" | "Integers" | "Rationals") => Kind::Ring(Ring::Rational),
            (None, _) => match self.generator(at, name)? {
                Some(generator) => generator,
                None => {
                    self.tokens.spend(OVERHEAD)?;
                    Kind::Sum(vec![(name.to_owned(), Scalar::ONE)].into())
                }
            },
        };
        if let Kind::Element(value) = kind {
            self.tokens.source.fields().speak(name, value);
        }
        Ok(Value::new(at, kind))
    }

    /// Reads the arguments up to `closer`, and makes the call.
    fn call(&mut self, mut call: Call<'a>, closer: &str) -> Result<Value, ReadError> {
        self.tokens.advance();
        while !self.tokens.eat(&[closer]) {
            self.tokens.spend(1)?;
            match self.tokens.token {
                Token::Name(keyword) if self.tokens.is_assigned() => {
                    self.tokens.advance();
                    self.tokens.advance();
                    let value = self.expression()?;
                    match (call.name, keyword) {
                        ("GF" | "FiniteField", "order") | ("LieAlgebra", "R") => {
                            call.arguments.insert(0, value);
                        }
                        _ => call.keywords.push((keyword, value)),
                    }
                }
                // Magma changes only how the algebra is printed.
                Token::Mark("~") if call.name == "AssignNames" => {
                    self.tokens.advance();
                    let named = self.expression()?;
                    if !matches!(named.kind, Kind::Algebra(_)) {
                        return Err(named.unexpected(self.tokens.source, "a Lie algebra"));
                    }
                    call.arguments.push(named);
                }
                // GAP has not yet worked out the vectors of the basis that it prints.
                Token::Mark("..") if call.name == "Basis" && self.tokens.rest.starts_with('.') => {
                    self.tokens.resume(self.tokens.at + "...".len());
                }
                _ => call.arguments.push(self.expression()?),
            }
            if !self.tokens.eat(&[",", "|", ":"]) && self.tokens.token != Token::Mark(closer) {
                return Err(self.tokens.unclosed(call.at, closer));
            }
        }
        if call.name.contains("Alg") || self.depth == 1 && self.declared.len() == 1 {
            call.declared = self.declared.iter().map(|&name| name.to_owned()).collect();
        }
        call.is_python = self.script.is_python;
        for argument in call.arguments.iter().chain(call.keywords.iter().map(|(_, value)| value)) {
            if argument.at() < call.at && unrun::classify(call.name) != Unrun::Report {
                self.reuse(argument, call.at)?;
            }
        }
        let result = calls::call(&mut self.script, &call)?;
        self.tokens.spend(match result.kind {
            Kind::Other => 2 * OVERHEAD,
            _ => result.items().map_or(1, <[Value]>::len),
        })?;
        Ok(result)
    }

    /// Counts the work on a list that was written before offset `at`, and so came from a variable.
    pub fn reuse(&mut self, value: &Value, at: usize) -> Result<(), ReadError> {
        if value.at() >= at || value.depth() == 0 {
            return Ok(());
        }
        self.reused += value.weight();
        // The entries of a matrix may be copied, to cut them into rows.
        if value.depth() == 1 && value.weight() <= 1 + MAX_DIM * MAX_DIM {
            self.tokens.spend(value.weight())?;
        }
        if self.reused > 2 * MAX_VALUES {
            Err(value::too_many(self.tokens.source, at))
        } else {
            Ok(())
        }
    }

    /// Braces without a colon are a list, as in Mathematica.
    fn list(&mut self, mut shape: Shape, closer: &str) -> Result<Value, ReadError> {
        let (source, at) = (self.tokens.source, self.tokens.at);
        if (shape, closer) == (Shape::Sequence, "]")
            && let Some((row, end)) = self.scalars.row(&self.tokens)
        {
            self.tokens.spend(row.entries.len() + OVERHEAD / 2)?;
            self.tokens.resume(end);
            return Ok(Value::packed(row));
        }
        self.tokens.advance();
        let (mut items, mut has_comma) = (Vec::new(), false);
        while !self.tokens.eat(&[closer]) {
            if shape == Shape::Sequence && self.scalars.take(&mut self.tokens, &mut items) {
                continue;
            }
            self.tokens.spend(1)?;
            let start = self.tokens.at;
            let item = if shape == Shape::Dictionary { self.key()? } else { self.expression()? };
            self.scalars.remember(&self.tokens, start, &item);
            // Magma may put the universe of a sequence first: `[GF(2) | 1, 0]`.
            if items.is_empty()
                && item.depth() == 0
                && item.integer().is_none()
                && self.tokens.eat(&["|"])
            {
                continue;
            }
            if shape == Shape::Dictionary
                && items.is_empty()
                && self.tokens.token != Token::Mark(":")
            {
                shape = Shape::Sequence;
            }
            items.push(item);
            if shape == Shape::Dictionary {
                self.tokens.expect(":")?;
                items.push(self.expression()?);
            }
            if self.tokens.eat(&[","]) {
                has_comma = true;
            } else if self.tokens.token != Token::Mark(closer) {
                return Err(self.tokens.unclosed(at, closer));
            }
        }
        if closer == ")"
            && !has_comma
            && let Some(only) = items.pop()
        {
            return Ok(only);
        }
        if shape != Shape::MagmaTuple {
            self.tokens.spend(OVERHEAD / 2)?;
        }
        Value::list(source, at, shape, items)
    }

    fn key(&mut self) -> Result<Value, ReadError> {
        let at = self.tokens.at;
        let Some((roots, length)) = symbols::roots(self.tokens.here()) else {
            return self.expression();
        };
        self.tokens.spend(OVERHEAD * roots.len())?;
        self.tokens.resume(at + length);
        let roots = roots.into_iter().map(|root| Value::new(at, Kind::Text(root.into())));
        Value::list(self.tokens.source, at, Shape::Tuple, roots.collect())
    }
}
