//! `lieal forms`: the algebras that become this one over the algebraic closure.

use super::asking::OneAlgebra;
use super::sheet::{self, Sheet};
use super::{Context, Format, Outcome, Status, count};
use crate::questions::ask::{Answer, Question};
use crate::questions::{Form, Forms};

/// List the simple algebras over GF(2) that become this one over the algebraic closure
///
/// It says whether the list is proved complete. `components` is a proved bound on the number of components of the
/// algebraic group Aut L that have a point; by Lang's theorem the list is complete if their reciprocals add up to 1.
/// Over a larger centroid, a row stands for so many `conjugates` with one hash, and each counts in that sum.
#[derive(clap::Args)]
#[command(after_help = "Examples:
  lieal forms A2
  lieal forms my-algebra.g --format json     # with the brackets of each form that is no entry")]
pub(super) struct Args {
    #[command(flatten)]
    about: OneAlgebra,
}

pub(super) fn run(args: Args, context: &Context) -> Outcome {
    let (_, answer) = args.about.ask(Question::Forms, context)?;
    let Answer::Forms(answer) = answer else { unreachable!() };

    if context.format == Format::Json {
        context.print(&sheet::json(&answer))?;
        return Ok(Status::Answered);
    }
    let is_table = context.format == Format::Table;
    let mut columns = vec!["label", "aut", "components", "hash", "names"];
    columns.retain(|&it| {
        it != "hash" || !is_table || answer.forms.iter().any(|form| form.entry.is_none())
    });
    if is_table && answer.forms.iter().any(|form| form.conjugates > 1) {
        columns.insert(3, "conjugates");
    }
    let mut sheet = Sheet::new(&columns);
    for mut form in answer.forms.iter().map(Form::to_json) {
        if is_table && form["label"].is_null() {
            form["label"] = "none".into();
        }
        sheet.push(columns.iter().map(|&column| form[column].take()).collect());
    }
    context.print(&sheet.render(context.format))?;
    if is_table {
        context.print(&format!("{}\n", verdict(&answer)))?;
    } else {
        context.warn(verdict(&answer));
    }
    Ok(Status::Answered)
}

fn verdict(answer: &Forms) -> String {
    let forms = count(answer.forms.len(), "form", "forms");
    let undecided: Vec<String> = answer.undecided.iter().map(ToString::to_string).collect();
    if answer.is_complete {
        format!("{forms}. The list is proved complete.")
    } else if undecided.is_empty() {
        format!("{forms}. The list is not proved complete, but no other entry is a form.")
    } else {
        format!("{forms}. The list is not proved complete. Not decided: {}.", undecided.join(", "))
    }
}
