//! The short cut through a matrix: nearly all of it is a few scalars, spelt the same each time.
//!
//! Only a statement changes a variable, so within one a spelling keeps its value.

use super::lexer::Token;
use super::tokens::Tokens;
use crate::formats::read::limits::MAX_VALUES;
use crate::formats::read::packed::{LARGEST_GAP, Packed, SPELLINGS};
use crate::formats::read::value::{Kind, Value};
use crate::gf2::{Bits, Scalar, Vector};

/// How many spellings are remembered, and the length of the longest.
const REMEMBERED: usize = SPELLINGS;
const LONGEST: usize = 16;

/// Scalars of the current statement, each spelt with its comma.
#[derive(Default)]
pub(super) struct Scalars<'a>(Vec<(&'a str, Kind)>);

impl<'a> Scalars<'a> {
    pub fn forget(&mut self) {
        self.0.clear();
    }

    /// Notes the spelling from offset `start` of a scalar such as `0` or `Z(2)^0`, if a comma is next.
    pub fn remember(&mut self, tokens: &Tokens<'a>, start: usize, item: &Value) {
        if self.0.len() < REMEMBERED
            && tokens.token == Token::Mark(",")
            && tokens.at - start <= LONGEST
            && matches!(item.kind, Kind::Integer(_) | Kind::Element(_))
        {
            self.0.push((&tokens.source.text()[start..=tokens.at], item.kind.clone()));
        }
    }

    /// The row that opens at the token, and the offset after it, if it has nothing but remembered zeros and ones.
    /// Those alternate at random, so the spellings are compared without a branch.
    pub fn row(&self, tokens: &Tokens<'a>) -> Option<(Packed<Kind>, usize)> {
        // If the place of the next entry does not depend on this one, the processor runs far ahead.
        match self.0.iter().all(|(spelling, _)| spelling.len() == 2) {
            true => self.scan::<true>(tokens),
            false => self.scan::<false>(tokens),
        }
    }

    fn scan<const ARE_DIGITS: bool>(&self, tokens: &Tokens<'a>) -> Option<(Packed<Kind>, usize)> {
        // The bytes of each, their mask, its length, and its value.
        let mut patterns = [(1, 0, 0, 0); SPELLINGS];
        for (pattern, (spelling, kind)) in patterns.iter_mut().zip(&self.0) {
            let bytes = spelling.trim_end_matches([',', ' ']).as_bytes();
            let value = match *kind {
                Kind::Integer(number @ (0 | 1)) => number as u64,
                Kind::Element(scalar) if scalar.degree() == 1 => u64::from(scalar == Scalar::ONE),
                _ => return None,
            };
            let word = bytes.iter().rev().fold(0, |word: u64, &byte| word << 8 | u64::from(byte));
            *pattern = (
                word,
                u64::below(8 * bytes.len()),
                Some(bytes.len()).filter(|&length| length <= 8)?,
                value,
            );
        }
        let text = tokens.source.text().as_bytes();
        let skip = |at: usize| {
            at + text[at..].iter().take_while(|byte| byte.is_ascii_whitespace()).count()
        };
        let (mut entries, mut ones, mut last, mut end) = (Vec::new(), [0; 4], tokens.at, tokens.at);
        while entries.is_empty() || text.get(end) == Some(&b',') {
            let at = skip(end + 1);
            let word = u64::from_le_bytes(*text[at..].first_chunk()?);
            let keys = patterns.iter().enumerate().map(|(number, &(bytes, mask, length, _))| {
                usize::from(word & mask == bytes) * (length * SPELLINGS + number)
            });
            let longest = keys.max().filter(|&key| key > 0 && at - last <= LARGEST_GAP)?;
            *ones.get_mut(entries.len() / 64)? |=
                patterns[longest % SPELLINGS].3 << (entries.len() % 64);
            entries.push(((at - last) * SPELLINGS + longest % SPELLINGS) as u8);
            (last, end) = (at, skip(at + if ARE_DIGITS { 1 } else { longest / SPELLINGS }));
        }
        let kinds = self.0.iter().map(|(_, kind)| kind.clone()).collect();
        let ones = Vector::from_words(|index| ones[index]);
        (text.get(end) == Some(&b']'))
            .then_some((Packed { at: tokens.at, kinds, entries, ones }, end + 1))
    }

    /// Takes a run of remembered scalars without evaluating them again, and says if there were any.
    pub fn take(&self, tokens: &mut Tokens<'a>, items: &mut Vec<Value>) -> bool {
        let (mut rest, before) = (tokens.here(), items.len());
        while let Some((spelling, kind)) =
            self.0.iter().find(|(spelling, _)| rest.starts_with(spelling))
            && tokens.values < MAX_VALUES
        {
            tokens.values += 1;
            items.push(Value::new(tokens.source.offset_of(rest), kind.clone()));
            tokens.rest = &rest[spelling.len()..];
            rest = tokens.rest.trim_ascii_start();
        }
        if items.len() > before {
            tokens.advance();
        }
        items.len() > before
    }
}
