//! Every performance target, measured beside its peer.
//!
//! `cargo bench` runs all areas, and `cargo bench -- identify thin` some of them. The exit
//! status is 1 if a target is missed. A peer that is not installed is reported as skipped.

mod bindings;
mod catalogue;
mod cohomology;
mod complete;
mod deform;
/// The kernels are private to the library, so they are compiled here again.
#[allow(unused)]
#[path = "../../src/gf2/mod.rs"]
mod gf2;
mod hashes;
mod identify;
mod kernels;
mod large;
mod release;
mod report;
mod sections;
mod site;
mod structure;
mod subalgebras;
mod thin;

use std::process::ExitCode;

pub use report::Report;

type Area = (&'static str, fn(&mut Report));

const AREAS: &[Area] = &[
    ("identify", identify::run),
    ("large", large::run),
    ("hashes", hashes::run),
    ("gradings", cohomology::run_on_every_entry),
    ("cohomology", cohomology::run),
    ("structure", structure::run),
    ("deform", deform::run),
    ("subalgebras", subalgebras::run),
    ("kernels", kernels::run),
    ("release", release::run),
    ("first-release", release::run_beside_the_first),
    ("levels", release::run_at_each_level),
    ("site", site::run),
    ("thin", thin::run),
    ("complete", complete::run),
    ("catalogue", catalogue::run),
    ("sections", sections::run),
    ("bindings", bindings::run),
    ("gap", identify::run_gap),
];

fn main() -> ExitCode {
    let wanted: Vec<String> =
        std::env::args().skip(1).filter(|argument| !argument.starts_with('-')).collect();
    if let Some(unknown) = wanted.iter().find(|name| AREAS.iter().all(|(area, _)| area != name)) {
        let areas: Vec<&str> = AREAS.iter().map(|&(area, _)| area).collect();
        eprintln!("no area is called {unknown}; the areas are {}", areas.join(", "));
        return ExitCode::from(2);
    }
    let mut report = Report::default();
    for (area, run) in
        AREAS.iter().filter(|(area, _)| wanted.is_empty() || wanted.iter().any(|name| name == area))
    {
        println!("\n== {area}");
        run(&mut report);
    }
    ExitCode::from(u8::from(report.missed() > 0))
}
