//! `lookup` and `verify` on the released catalogue, as whole processes.

use std::path::Path;
use std::process::Command;

use crate::Report;
use crate::report::{lieal, median, timed, timed_with_memory};

const LOOKUPS: [&str; 5] =
    ["--dim 31 --nilps 2048", "--dim 31", "--name Skry --format json", "", "--format json"];
const REPEATS: usize = 51;

pub fn run(report: &mut Report) {
    for options in LOOKUPS {
        let once = |_| timed(lieal().arg("lookup").args(options.split_whitespace())).seconds;
        let what = format!("lookup {options}");
        let what = format!("{}, median of {REPEATS}", what.trim_end());
        report.at_most(&what, 1000.0 * median((0..REPEATS).map(once)), 10.0, "ms");
    }

    let root = Path::new(env!("CARGO_MANIFEST_DIR")).join("catalogue");
    let folders = |largest: usize| {
        (1..=largest).map(|dim| root.join(dim.to_string())).filter(|folder| folder.is_dir())
    };
    verify(report, "to dimension 31", lieal().arg("verify").args(folders(31)), (5.0, 256.0));
    let plain = tempfile::tempdir().expect("a scratch folder");
    folders(64).for_each(|folder| copy_as_format_1(&folder, plain.path()));
    verify(
        report,
        "to dimension 64, format 1",
        lieal().arg("verify").arg(plain.path()),
        (30.0, 256.0),
    );
}

/// Copies the entries of one dimension with only the claims of format 1.
fn copy_as_format_1(folder: &Path, catalogue: &Path) {
    let copy = catalogue.join(folder.file_name().expect("it is named after a dimension"));
    std::fs::create_dir(&copy).expect("the scratch folder is writable");
    for file in folder.read_dir().expect("it is a folder").flatten() {
        let text = std::fs::read_to_string(file.path()).expect("an entry is text");
        let mut entry: toml::Table = text.parse().expect("an entry is TOML");
        entry.remove("closure");
        let invariants = entry["invariants"].as_table_mut().expect("an entry has invariants");
        let first_release = "dim nilps torals der envelope centroid restricted aut thin generators";
        invariants.retain(|key, _| first_release.split(' ').any(|old| old == key));
        entry["format"] = 1.into();
        std::fs::write(copy.join(file.file_name()), entry.to_string())
            .expect("the scratch folder is writable");
    }
}

fn verify(
    report: &mut Report,
    scope: &str,
    command: &mut Command,
    (seconds, megabytes): (f64, f64),
) {
    let (run, peak) = timed_with_memory(command.args(["--threads", "2", "--format", "json"]));
    let result: serde_json::Value = serde_json::from_str(&run.output).expect("the output is JSON");
    let what = format!("verify {scope}, {} entries, two threads", result["checked"]);
    report.at_most(&what, run.seconds, seconds, "s");
    report.memory(peak, megabytes);
}
