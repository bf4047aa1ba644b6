//! Adjoint matrices, generators, and the difference between them.

use lieal::Table;
use lieal::formats::{self, Format};

use crate::{family, hash, read, refusal};

type Matrices = Vec<Vec<Vec<u8>>>;

fn adjoint(table: &Table, format: Format) -> Matrices {
    let entry = |i, row, column| {
        let (j, k) = if format == Format::Rows { (row, column) } else { (column, row) };
        u8::from(table.product(i, j).support().any(|index| index == k))
    };
    let all = || 0..table.dim();
    all()
        .map(|i| all().map(|row| all().map(|column| entry(i, row, column)).collect()).collect())
        .collect()
}

#[test]
fn every_single_typo_is_named_and_none_is_closed_up() {
    for table in [family("fsl2"), family("W(1;[3])"), family("A2").in_random_basis(5)] {
        let dim = table.dim();
        for format in [Format::Rows, Format::Columns] {
            let matrices = adjoint(&table, format);
            assert_eq!(read(&format!("{matrices:?}")).table, table);
            for (i, row, column) in (0..dim.pow(3)).map(|n| (n / dim / dim, n / dim % dim, n % dim))
            {
                let mut typo = matrices.clone();
                typo[i][row][column] ^= 1;
                let error = refusal(&format!("{typo:?}"), None);
                let place = format!(
                    "matrix {} has {} in row {}, column {}",
                    i + 1,
                    typo[i][row][column],
                    row + 1,
                    column + 1
                );
                assert!(
                    error.is_mathematical() && error.cause().contains(&place),
                    "{place}: {error}"
                );
            }
        }
    }
}

#[test]
fn generators_are_closed_under_the_commutator() {
    let unit = |i: usize, j: usize| {
        (0..3).map(|r| (0..3).map(|c| u8::from((r, c) == (i, j))).collect()).collect()
    };
    let chevalley: Matrices = vec![unit(0, 1), unit(1, 0), unit(1, 2), unit(2, 1)];
    for text in [format!("{chevalley:?}"), format!("L := LieAlgebra(GF(2), {chevalley:?} * Z(2));")]
    {
        let reading = read(&text);
        assert_eq!(
            (reading.format, hash(&reading.table)),
            (Format::Generators, hash(&family("A2")))
        );
    }
}

#[test]
fn a_basis_of_matrices_in_another_order_needs_no_closing() {
    let table = family("P(2;[2,1])");
    let mut matrices = adjoint(&table, Format::Columns);
    matrices.rotate_left(3);
    let reading = read(&format!("{matrices:?}"));
    assert_eq!((reading.format, hash(&reading.table)), (Format::Generators, hash(&table)));
}

#[test]
fn as_many_generators_as_their_size_need_from_generators() {
    let text = "[[[0,1,0],[0,0,1],[1,0,0]], [[0,0,1],[0,0,0],[0,0,0]], [[1,1,0],[0,1,0],[1,0,0]]]";
    let error = refusal(text, None);
    assert!(!error.is_mathematical() && error.cause().contains("--from generators"), "{error}");
    let reading = formats::read(text.as_bytes(), Some(Format::Generators)).unwrap();
    assert_eq!(hash(&reading.table), hash(&family("A2")));
}

#[test]
fn a_stated_orientation_is_not_second_guessed() {
    let text = format!("{:?}", adjoint(&family("W(1;[3])"), Format::Columns));
    assert!(refusal(&text, Some(Format::Rows)).is_mathematical());
}

#[test]
fn each_system_generates_in_its_own_way() {
    let (a, b) = ("[[0,1,0],[0,0,1],[0,0,0]]", "[[0,0,0],[1,0,0],[0,1,0]]");
    let flat = "[0,1,0, 0,0,1, 0,0,0], [0,0,0, 1,0,0, 0,1,0]";
    let objects = format!("[ LieObject( {a} ), LieObject( {b} ) ]");
    let python = format!("a = matrix(GF(2), {a})\nb = matrix(GF(2), {b})\n");
    for text in [
        objects.clone(),
        format!("Algebra( GF(2), \n{objects} )"),
        format!("CanonicalBasis( Algebra( GF(2), \n{objects} ) )"),
        format!("Basis( <Lie algebra of dimension 3 over GF(2)>, {objects} )"),
        format!("{python}L.<x,y> = LieAlgebra(associative=(a, b))"),
        format!("L := MatrixLieAlgebra< GF(2), 3 | {flat} >;"),
        format!(
            "M := MatrixLieAlgebra(GF(2), 3);\nL := sub< M | [{flat}] >;\nK, f := LieAlgebra(L);"
        ),
        format!("M := MatrixLieAlgebra(GF(2), 3);\nL<x,y> := sub< M | M!{a}, M!{b} >;"),
    ] {
        assert_eq!(hash(&read(&text).table), hash(&family("fsl2")), "{text}");
    }
    crate::assert_refusals(&[
        (&format!("{python}L = LieAlgebra(GF(2), [a, b], names='x,y')"), "free Lie algebra"),
        (&format!("A := Algebra(GF(2), [{a}, {b}]);"), "generators of a Lie algebra"),
        (&format!("A := sub< MatrixAlgebra(GF(2), 3) | {flat} >;"), "`sub` is not run"),
        ("A := Matrix(GF(2), 3, 3, [<1,2,1>, <2,3,1>, <3,1,1>]);", "all the entries"),
    ]);
}

/// A row of known spellings is read by a short cut, which a `+` at its end prevents.
#[test]
fn a_packed_row_has_the_values_and_places_of_any_other() {
    let table = family("A2").in_random_basis(2);
    for (zero, one) in [("0", "1"), ("0*Z(2)", "Z(2)^0")] {
        let text = |matrices: &Matrices, end: &str| {
            let row = |row: &Vec<u8>| {
                row.iter().map(|&bit| [zero, one][usize::from(bit)]).collect::<Vec<_>>().join(", ")
            };
            let matrix = |rows: &Vec<Vec<u8>>| {
                rows.iter()
                    .map(|bits| format!("[ {}{end} ]", row(bits)))
                    .collect::<Vec<_>>()
                    .join(",\n")
            };
            format!("[[{}]];", matrices.iter().map(matrix).collect::<Vec<_>>().join("],\n["))
        };
        let mut matrices = adjoint(&table, Format::Rows);
        assert_eq!(read(&text(&matrices, "")).table, table);
        matrices[5][3][6] ^= 1;
        let [packed, plain] =
            ["", &format!("+{zero}")].map(|end| refusal(&text(&matrices, end), None));
        assert_eq!(packed.to_string(), plain.to_string());
    }
}
