//! The claims of one entry, each recomputed from its structure constants and nothing else.

use serde_json::Value;

use super::description::{self, Described};
use super::findings::Findings;
use crate::Budget;
use crate::algebra::{LieAlgebra, SimpleLieAlgebra};
use crate::catalogue::constants::follow;
use crate::catalogue::forms::Placed;
use crate::catalogue::index::Index;
use crate::catalogue::{FULL_TO_DIM, INVARIANTS, RecordedInvariants, Stored, StoredEntry, witness};
use crate::formats::brackets;
use crate::invariants::{Analysis, Effort};

/// Checks every claim of the entry, with one analysis of its algebra.
pub(super) fn check(entry: &StoredEntry, index: &Index, budget: &Budget) -> Findings {
    let mut findings = Findings::default();
    if budget.check().is_err() {
        findings.is_interrupted = true;
        return findings;
    }
    let Some(algebra) = findings.check_structure(entry, index) else { return findings };
    let has_pair = algebra.dim() > FULL_TO_DIM
        && witness::check_generating_set(&algebra, &entry.witnesses, Some(2)).is_ok();
    let (stated, is_large) = (&entry.summary.invariants, algebra.dim() > FULL_TO_DIM);
    // Of a large entry, only what it states and has no witness for is searched for.
    let is_wanted = |key: &str| match key {
        _ if !is_large => true,
        _ if !stated.knows(key) => false,
        "thin" => witness::in_thin_basis(algebra.table(), &entry.witnesses).is_err(),
        _ => key != "generators" || !has_pair,
    };
    let mut analysis = Analysis::hashed(&algebra, budget);
    analysis.deepen(&algebra, is_wanted, Effort::Checking, budget);
    findings.hash = analysis.hash();
    if analysis.interruption().is_some() {
        findings.is_interrupted = true;
        return findings;
    }

    let unconfirmed = match analysis.unfinished() {
        Some(cause) => format!("cannot be recomputed: {cause}"),
        None => "cannot be recomputed".to_owned(),
    };
    match analysis.hash() {
        Some(hash) if hash.to_string() == entry.summary.hash => {}
        Some(hash) => {
            findings.fault("hash", format!("is not the hash of these constants, which is {hash}"))
        }
        None => findings.fault("hash", &unconfirmed),
    }
    let mut computed = RecordedInvariants::from(analysis.invariants());
    if has_pair {
        // Only an abelian algebra has fewer.
        computed.generators = Some(2);
    }
    for row in INVARIANTS.iter().filter(|row| is_large && row.stored == Stored::WhereCheap) {
        if !stated.knows(row.key) {
            computed.set(row.key, Value::Null);
        }
    }
    // An entry that states one invariant of an optional group must state all of that group.
    if computed.compute_for_entry(|group| stated.has(group), &algebra, &analysis, budget).is_err() {
        findings.is_interrupted = true;
        return findings;
    }
    findings.check_witnesses(entry, &algebra, &mut computed);
    findings.check_invariants(stated, &computed, &unconfirmed);
    if let Some(form) = analysis.canonical_form() {
        let label = Some(entry.summary.label);
        let described = Described { table: algebra.table(), form, label, index };
        let mut description = entry.summary.description.clone();
        if entry.brackets.is_none() {
            // The algebra is what the recipe gave, so neither that nor the same text as a name is built again.
            let recipe =
                description.recipe.take().filter(|recipe| description::is_only_a_family(recipe));
            description.names.retain(|name| Some(name) != recipe.as_ref());
        }
        described.check(&description, budget, &mut findings);
        match (Placed { algebra: &algebra, form, index, budget }).check(entry) {
            Ok(objections) => {
                objections.into_iter().for_each(|(key, cause)| findings.fault(key, cause))
            }
            Err(cause) if cause.is_interruption() => findings.is_interrupted = true,
            Err(cause) => {
                findings.fault("closure.form_of", format!("cannot be recomputed: {cause}"))
            }
        }
    }
    findings
}

/// The algebra of an entry that has no brackets.
fn rebuilt(entry: &StoredEntry, index: &Index) -> Result<SimpleLieAlgebra, String> {
    let (label, recipe) = (entry.summary.label, &entry.summary.description.recipe);
    let recipe = recipe.as_deref().ok_or("missing, and so are the brackets")?;
    description::require_no_circle(index, Some(label), recipe)?;
    let built =
        follow(recipe, index).map_err(|cause| format!("the result cannot be built: {cause}"))?;
    if built.dim() != label.dim() {
        return Err(format!("the result has dimension {}, not {}", built.dim(), label.dim()));
    }
    SimpleLieAlgebra::new(&built).map_err(|cause| format!("the result is not simple: {cause}"))
}

fn simple_algebra(text: &str, dim: usize) -> Result<SimpleLieAlgebra, String> {
    let table = brackets::read_numbered(text, dim).map_err(|error| match error.place() {
        Some(place) => format!("line {} of the brackets: {}", place.line, error.cause()),
        None => error.to_string(),
    })?;
    let algebra = LieAlgebra::new(table).map_err(|cause| format!("not a Lie algebra: {cause}"))?;
    SimpleLieAlgebra::new(&algebra).map_err(|cause| format!("not simple: {cause}"))
}

impl Findings {
    /// The algebra of the recipe, or of the brackets in the dimension of the label or else in the stated one.
    fn check_structure(&mut self, entry: &StoredEntry, index: &Index) -> Option<SimpleLieAlgebra> {
        let Some(brackets) = &entry.brackets else {
            return rebuilt(entry, index).map_err(|cause| self.fault("source.recipe", cause)).ok();
        };
        let (label, dim) = (entry.summary.label, entry.summary.invariants.dim);
        let cause = match simple_algebra(brackets, label.dim()) {
            Ok(algebra) => return Some(algebra),
            Err(cause) => cause,
        };
        let Ok(algebra) = simple_algebra(brackets, dim) else {
            self.fault("structure.brackets", cause);
            return None;
        };
        self.fault("label", format!("{label} is a label of dimension {}, not {dim}", label.dim()));
        Some(algebra)
    }

    /// A thin table that holds settles `computed.thin`, if the analysis left that open.
    fn check_witnesses(
        &mut self,
        entry: &StoredEntry,
        algebra: &SimpleLieAlgebra,
        computed: &mut RecordedInvariants,
    ) {
        let witnesses = &entry.witnesses;
        let has_thin_witness = witnesses.thin_table.is_some() || !witnesses.thin_basis.is_empty();
        let needs_no_table = entry.brackets.is_none() && witnesses.thin_table.is_none();
        let claims_thinness = needs_no_table && entry.summary.invariants.thin == Some(true);
        if has_thin_witness || claims_thinness || computed.thin == Some(true) {
            let checked = if needs_no_table {
                witness::in_thin_basis(algebra.table(), witnesses).map(drop)
            } else {
                witness::check_thin_table(algebra.table(), witnesses)
            };
            if let Err((claim, cause)) = checked.and_then(|()| witness::record_thinness(computed)) {
                self.fault(claim, cause);
            }
        }
        if let Err(cause) = witness::check_generating_set(algebra, witnesses, computed.generators) {
            self.fault("witnesses.generating_set", cause);
        }
    }

    fn check_invariants(
        &mut self,
        stated: &RecordedInvariants,
        computed: &RecordedInvariants,
        unconfirmed: &str,
    ) {
        for (row, stated) in stated.rows() {
            let actual = computed.get(row.key);
            let cause = match (&stated, &actual) {
                _ if stated == actual => continue,
                (Value::Null, _) => format!("missing, and is {actual}"),
                (_, Value::Null) => unconfirmed.to_owned(),
                _ => format!("stated as {stated}, but is {actual}"),
            };
            self.fault(&format!("invariants.{}", row.key), cause);
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::catalogue::Catalogue;

    /// Only a fault in the search for a thin basis could give this, so the result of one is planted.
    #[test]
    fn a_thin_table_that_contradicts_the_computation_is_a_fault() {
        let catalogue = Catalogue::released().unwrap();
        let entry = catalogue.stored(catalogue.find("3.1").unwrap().unwrap()).unwrap();
        let check = |thin| {
            let mut computed = entry.summary.invariants.clone();
            computed.thin = thin;
            let mut findings = Findings::default();
            findings.check_witnesses(&entry, &entry.algebra(&catalogue).unwrap(), &mut computed);
            (findings.faults.len(), computed.thin)
        };
        assert_eq!(check(Some(true)), (0, Some(true)));
        assert_eq!(check(None), (0, Some(true)));
        assert_eq!(check(Some(false)), (1, Some(false)));
    }
}
