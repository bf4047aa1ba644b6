//! The series of SH and SK that are listed: each is a form and a density that can be written down at every height.
//!
//! The variables are pairs, of heights h_i and 1, and in SK a last one of any height. `Xi` stands for bar(i), `Ui` for
//! x_i^(2^n_i), `w` for dx1dx2 + dx3dx4 + ..., and `a` for x2dx1 + x4dx3 + ..., in SK with the last dx. The list was drawn up
//! to meet each class that random parameters gave, and that has no other family. No normal form is known.

use super::half_divergence::parse;
use super::member::Member;
use super::text::heights::{self, Heights, functions, shaped};
use super::text::tokens::Tokens;
use crate::gf2::Field;

/// The number of variables, and what follows the heights in a name.
const SERIES: &[(usize, &str)] = &[
    (6, "w;1;d1^2"),
    (6, "w;exp(U3)"),
    (6, "w;1+X1x4x6+x2X3X5"),
    (6, "w;a"),
    (6, "w+x4x6dx4dx6;1;d1^2"),
    (6, "w+X3X5dx3dx5;1+x2x4X5"),
    (6, "w+x2X5dx2dx5;1+X1x4X5+x2X3x6"),
    (6, "w;x2dx1+x2dx2+x4dx3+x6dx5;d1^2"),
    (6, "d(exp(U2+U5)(a));1"),
    (6, "d(exp(U5)(x2dx1+x4dx3+x5dx6));1+x2X3X5"),
    (6, "d(exp(U5)(x1dx2+x4dx3+x6dx5));1+X1x4x6"),
    (6, "d(exp(U6)(x2dx1+x2dx2+x4dx3+x6dx5));1;d1^2"),
    (6, "d(exp(U5)(x2dx1+X3dx3+x4dx4+x3dx4+x6dx5));1"),
    (6, "d(exp(U2+U6)(x1dx2+X3dx3+x4dx4+x3dx4+x6dx5));1"),
    (4, "w;1;d1^4"),
    (4, "w;x1dx2+x3dx4+d(x2x4)"),
    (7, "a;exp(U7)"),
    (7, "a;exp(U5)"),
    (7, "a;1+X1X3x6"),
    (7, "a;1+X1X3X5X7"),
    (7, "a;1+X3x4+X5x6+x2x4x6+X1X3X5X7"),
    (5, "a;1+x2x4X5"),
    (5, "x2dx2+x1dx2+x4dx3+dx5;1;d1^2"),
    (5, "a;exp(U1)(1+X1x4)"),
    (5, "a;exp(U5)(1+x2x4X5)"),
    (8, "w;exp(U3)"),
    (8, "w;a"),
    (8, "w;1+X1X3x6X7+x2x4X5x8"),
    (8, "w;1+x2x4X5x8+X1x4x6X7"),
    (8, "w+x4x6dx4dx6;1"),
    (8, "w+x2x6dx2dx6;1+X1x4x6X7"),
    (8, "w+X1X5dx1dx5;1+x2X3X5x8+X1x4x6X7"),
    (8, "w+x4X7dx4dx7;1+x2X3X5X7+x2x4x6x8"),
    (8, "w+x2x8dx2dx8+x4X5dx4dx5;1"),
    (8, "w+x2X5dx2dx5+x2x6dx2dx6;1"),
    (8, "w+x2X3dx2dx3+x6X7dx6dx7;1+X1X3X5X7"),
    (8, "w+X1x6dx1dx6+x4X7dx4dx7+x4x8dx4dx8;1"),
    (8, "d(exp(U5)(a));1"),
    (8, "d(exp(U2+U5)(a));1"),
    (8, "d(exp(U2)(x2dx1+x3dx4+x6dx5+x7dx8));1+X1X3X5X7"),
    (8, "d(exp(U6)(x2dx1+x3dx4+x6dx5+x8dx7));1+X1x4x6x8"),
    (8, "d(exp(U2)(x1dx2+x3dx4+x6dx5+x8dx7));1+x2X3x6x8+X1x4X5X7"),
    (8, "d(exp(U5)(x2dx1+X3dx3+x4dx4+x3dx4+x6dx5+x8dx7));1"),
    (8, "d(exp(U2+U6)(x1dx2+X3dx3+x4dx4+x3dx4+x6dx5+x8dx7));1"),
];

/// `None` if a height is too small for a power.
fn member(shape: &str, heights: &[usize]) -> Option<Member> {
    let (last, pairs) = (heights.len(), (1..heights.len()).step_by(2));
    let w: Vec<String> = pairs.clone().map(|i| format!("dx{i}dx{}", i + 1)).collect();
    let mut a: Vec<String> = pairs.map(|i| format!("x{}dx{i}", i + 1)).collect();
    a.extend((last % 2 == 1).then(|| format!("dx{last}")));
    let shape = shape.replace('w', &w.join("+")).replace('a', &a.join("+"));
    let spelt = (1..).zip(heights).fold(shape, |text, (i, height)| {
        let power = |exponent: usize| format!("x{i}^({exponent})");
        text.replace(&format!("X{i}"), &power((1 << height) - 1))
            .replace(&format!("U{i}"), &power(1 << height))
    });
    let mut tokens = Tokens::new(&format!("({};{spelt})", shaped(heights)));
    parse(&mut tokens, heights.len() % 2 == 1, Field::standard(1)).ok()
}

/// Those on at least 64 functions. For some heights the kernel is too small, which only building shows.
pub(super) fn members() -> impl Iterator<Item = Member> {
    SERIES.iter().flat_map(|&(variables, shape)| {
        let suits = move |heights: &Heights| {
            heights.len() == variables
                && functions(heights) >= 64
                && heights.chunks_exact(2).all(|pair| pair[1] == 1)
        };
        heights::all().filter(suits).filter_map(move |heights| member(shape, &heights))
    })
}
