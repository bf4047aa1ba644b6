//! Do these two become isomorphic over a larger field?
//!
//! Each is an algebra over [its own field](super::own_field), and a map is linear over the larger field. "No" always has
//! a proof; running out of fields to try is "not decided".
//!
//! Two algebras over different fields can never become isomorphic if their Weil restrictions have the same dimension.
//! If those have the same centroid too, as an algebra over GF(4) and its entry do, they are what is compared.

use serde::{Serialize, Serializer};
use serde_json::json;

use super::{Failure, FieldMatrix, Over, Status, Subject};
use crate::algebra::SimpleLieAlgebra;
use crate::closure::{Decision, Defined, Obstacle, common_degree, decide};
use crate::gf2::conway;
use crate::{Budget, Unfinished};

/// How two algebras compare over a field. It serialises as `lieal iso --over Q --format json`.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct ComparisonOver {
    /// The argument that named the first.
    pub a: String,
    /// The argument that named the second.
    pub b: String,
    /// The field that was asked about.
    pub over: Over,
    /// The verdict.
    pub relation: RelationOver,
    sides: [Subject; 2],
    compared: Option<String>,
    /// The degree of the field over which forms are counted: the least that holds both centroids.
    forms_degree: usize,
}

/// Whether two algebras are isomorphic over a field.
#[derive(Clone, Debug)]
pub enum RelationOver {
    /// A map from the first to the second, over the smallest subfield in which one was found.
    Isomorphic(FieldMatrix),
    /// There is no isomorphism.
    Distinct(Obstacle),
    /// There may be one or not.
    Undecided {
        /// Each k for which there is none over GF(2^k).
        degrees_tried: Vec<usize>,
        /// What stopped the search, unless it ran out of fields.
        cause: Option<Unfinished>,
    },
}

/// Finds an isomorphism between two simple algebras over a field, or a proof that there is none.
///
/// # Errors
/// One of them is not a Lie algebra or not simple, or the field does not hold its constants.
pub fn compare_over(
    a: &Subject,
    b: &Subject,
    over: Over,
    budget: &Budget,
) -> Result<ComparisonOver, Failure> {
    let degree = match over {
        Over::Degree(degree) if (1..=conway::MAX_DEGREE).contains(&degree) => Some(degree),
        Over::Degree(_) => {
            return Err(Failure::unusable(format!(
                "the degree of the field must be 1 to {}",
                conway::MAX_DEGREE
            )));
        }
        Over::Closure => None,
    };
    // An algebra that is not simple may still be an extension of a simple one, so that is no mathematical no.
    let simple = |subject: &Subject| {
        SimpleLieAlgebra::new(&subject.lie()?).map_err(|cause| {
            let name = &subject.argument;
            Failure::unusable(format!("{name}: not decided, as it is not simple: {cause}"))
        })
    };
    let (given, mut algebras) = ([a, b], [simple(a)?, simple(b)?]);
    let centroids = algebras.each_ref().map(SimpleLieAlgebra::centroid_degree);
    let are_unlike = a.own_degree() != b.own_degree();
    let sides = match are_unlike && a.table.dim() == b.table.dim() && centroids[0] == centroids[1] {
        true => given.map(Subject::over_gf2),
        false => [a.over_own_field()?, b.over_own_field()?],
    };
    for ((side, algebra), given) in sides.iter().zip(&mut algebras).zip(given) {
        if degree.is_some_and(|degree| !degree.is_multiple_of(side.field_degree)) {
            let (name, own) = (&side.argument, Over::Degree(side.field_degree));
            return Err(Failure::unusable(format!(
                "{name}: it is an algebra over {own}, which is not inside {over}"
            )));
        } else if side.table != given.table {
            *algebra = simple(side)?;
        }
    }
    let pair = [0, 1].map(|at| Defined { algebra: &algebras[at], degree: sides[at].field_degree });
    let relation = match decide(pair, degree, budget) {
        Decision::Isomorphic(map) => RelationOver::Isomorphic(FieldMatrix(map)),
        Decision::Distinct(obstacle) => RelationOver::Distinct(obstacle),
        Decision::Open(degrees_tried, cause) => RelationOver::Undecided { degrees_tried, cause },
    };
    let needs_words = are_unlike
        || centroids[0] != centroids[1]
        || given.iter().any(|side| side.foreign_root().is_some());
    let taken = |at: usize| given[at].taken_over(sides[at].field_degree, centroids[at]);
    let compared = needs_words.then(|| [0, 1].map(taken).join("; "));
    let (a, b) = (a.argument.clone(), b.argument.clone());
    let forms_degree = common_degree(centroids[0], centroids[1]).unwrap_or(centroids[0]);
    Ok(ComparisonOver { a, b, over, relation, sides, compared, forms_degree })
}

impl ComparisonOver {
    /// The exit status of `lieal iso`. It is [`Status::No`] only if they are proved not to be isomorphic.
    pub fn status(&self) -> Status {
        match &self.relation {
            RelationOver::Isomorphic(_) => Status::Answered,
            RelationOver::Distinct(_) => Status::No,
            RelationOver::Undecided { cause, .. } => {
                cause.as_ref().map_or(Status::Unusable, Status::without)
            }
        }
    }

    /// The two algebras as they were compared. A map is in their bases over the fields of their `field_degree`.
    pub fn sides(&self) -> &[Subject; 2] {
        &self.sides
    }

    /// What was compared, in words, if their fields or their centroids differ.
    pub fn compared(&self) -> Option<String> {
        self.compared.clone()
    }

    /// The proof or the doubt, in words, and then [`Self::compared`]. `None` if they are isomorphic.
    pub fn reason(&self) -> Option<String> {
        let reason = match &self.relation {
            RelationOver::Isomorphic(_) => return None,
            RelationOver::Distinct(obstacle) => self.proof(obstacle),
            RelationOver::Undecided { degrees_tried, cause } => {
                let degrees: Vec<String> = degrees_tried.iter().map(usize::to_string).collect();
                let tried = match degrees.is_empty() {
                    true => "no field was tried".to_owned(),
                    false => format!(
                        "they are not isomorphic over GF(2^k) for k = {}",
                        degrees.join(", ")
                    ),
                };
                let cause = cause.as_ref().map_or(
                    "no proof was found for the larger fields".to_owned(),
                    Unfinished::to_string,
                );
                format!("not decided over {}: {tried}, and {cause}", self.over)
            }
        };
        Some(self.compared.iter().fold(reason, |reason, compared| format!("{reason}; {compared}")))
    }

    fn proof(&self, obstacle: &Obstacle) -> String {
        let field = Over::Degree(self.forms_degree);
        let complete = |count: usize, name: &str, other: &str| match count {
            1 => format!(
                "{name} has no form over {field} but itself, by Lang's theorem, as all its automorphisms over {field} \
                 lie in the identity component"
            ),
            _ => format!(
                "{other} is none of the {count} forms of {name} over {field}, and by Lang's theorem there are no more"
            ),
        };
        match *obstacle {
            Obstacle::Invariant(key, [ours, theirs]) => {
                format!(
                    "{key} is {ours} against {theirs}, and no extension of the field changes that"
                )
            }
            Obstacle::Flags => {
                "their characteristic subspaces, or the brackets of those, differ in dimension, \
                                and no extension of the field changes that"
                    .into()
            }
            Obstacle::CanonicalForms => {
                "their Weil restrictions from that field have different canonical forms".into()
            }
            Obstacle::Conjugates => {
                "they differ by an automorphism of the field, which no linear map undoes".into()
            }
            Obstacle::Coprime { components } => format!(
                "they are not isomorphic over their own field, and the degree of the extension is prime to the number of \
                 components of the automorphism group of one of them, which is at most {components}"
            ),
            Obstacle::Mass { first, second: 0 } => complete(first, &self.a, &self.b),
            Obstacle::Mass { first: 0, second } => complete(second, &self.b, &self.a),
            Obstacle::Mass { first, second } => format!(
                "{first} forms of one and {second} of the other are more than Lang's theorem allows a single algebra"
            ),
        }
    }
}

impl Serialize for ComparisonOver {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let (isomorphic, map, tried) = match &self.relation {
            RelationOver::Isomorphic(map) => (Some(true), Some(map), None),
            RelationOver::Distinct(_) => (Some(false), None, None),
            RelationOver::Undecided { degrees_tried, .. } => (None, None, Some(degrees_tried)),
        };
        let name = |over: Over| {
            if over == Over::Closure { "closure".to_owned() } else { over.to_string() }
        };
        let object = json!({
            "a": self.a,
            "b": self.b,
            "isomorphic": isomorphic,
            "reason": self.reason(),
            "matrix": map.map(FieldMatrix::rows),
            "field": name(map.map_or(self.over, |map| Over::Degree(map.degree()))),
            "degree": map.map(FieldMatrix::degree),
            "modulus": map.map(FieldMatrix::modulus),
            "over": name(self.over),
            "degrees_tried": tried,
            "fields": self.sides.each_ref().map(|side| side.field_degree),
            "compared": self.compared,
        });
        object.serialize(serializer)
    }
}
