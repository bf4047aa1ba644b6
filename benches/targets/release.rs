//! This build beside the releases, on their own entries; and the size of the package.

use std::path::{Path, PathBuf};
use std::process::Command;

use crate::gf2::Kernels;
use crate::large::dense_e8;
use crate::report::{Report, lieal, median, timed, timed_with_memory};

const FIRST: (&str, &str) = ("0.1.0", "982856e");
const LAST: (&str, &str) = ("0.2.0", "099f73c");

/// The files of a release, with its binary built. They are kept for the next run.
struct Release {
    version: &'static str,
    folder: PathBuf,
}

impl Release {
    fn new(report: &mut Report, (version, commit): (&'static str, &str)) -> Option<Self> {
        let folder = released(commit);
        if folder.is_none() {
            report.skipped(
                &format!("beside {version}"),
                &format!("git cannot export commit {commit}"),
            );
        }
        Some(Self { version, folder: folder? })
    }

    /// Times a command in both builds by turns, and returns the time of the release.
    fn compare(
        &self,
        report: &mut Report,
        (what, pairs, target): (&str, usize, Option<f64>),
        arguments: impl Fn(&mut Command) -> &mut Command,
    ) -> f64 {
        let time =
            |mut command: Command| timed(arguments(&mut command).args(["--threads", "2"])).seconds;
        let old = || Command::new(self.folder.join("target/release/lieal"));
        let (before, now): (Vec<f64>, Vec<f64>) =
            (0..pairs).map(|_| (time(old()), time(lieal()))).unzip();
        let (before, now) = (median(before), median(now));
        report.figure(&format!("{what}: {}", self.version), before, "s");
        report.figure(&format!("{what}: this build"), now, "s");
        match target {
            Some(target) => report.at_least("  times as fast", before / now, target, "times"),
            None => report.figure("  times as fast", before / now, "times"),
        }
        before
    }

    fn verify(&self, report: &mut Report, pairs: usize) -> f64 {
        let what = format!("verify of the entries of {}, two threads", self.version);
        self.compare(report, (&what, pairs, Some(3.0)), |command| {
            command.arg("verify").arg(self.folder.join("catalogue"))
        })
    }
}

/// A part of the work, at each level of the kernels.
pub fn run_at_each_level(report: &mut Report) {
    let Some(release) = Release::new(report, LAST) else { return };
    let folders =
        ["31", "62", "126", "128", "168"].map(|dim| release.folder.join("catalogue").join(dim));
    for (level, _) in Kernels::supported() {
        let what = format!("verify of five dimensions, {level}");
        release.compare(report, (&what, 1, None), |command| {
            command.env("LIEAL_KERNELS", level).arg("verify").args(&folders)
        });
    }
}

pub fn run_beside_the_first(report: &mut Report) {
    Release::new(report, FIRST).inspect(|release| _ = release.verify(report, 3));
}

pub fn run(report: &mut Report) {
    if let Some(release) = Release::new(report, LAST) {
        let before = release.verify(report, 1);
        let (run, megabytes) =
            timed_with_memory(lieal().args(["verify", "catalogue", "--threads", "2"]));
        report.at_most(
            "verify of the whole catalogue, two threads",
            run.seconds,
            before.floor(),
            "s",
        );
        report.memory(megabytes, 512.0);
        let file = dense_e8();
        let what = "identify E8, from dense adjoint matrices";
        release.compare(report, (what, 5, Some(3.0)), |command| {
            command.arg("identify").arg(file.path())
        });
    }

    let scratch = tempfile::tempdir().expect("a scratch folder");
    timed(
        cargo(root())
            .args(["package", "--no-verify", "--allow-dirty", "--target-dir"])
            .arg(scratch.path()),
    );
    let package =
        scratch.path().join(concat!("package/lieal-", env!("CARGO_PKG_VERSION"), ".crate"));
    let bytes = package.metadata().expect("the package was written").len();
    report.at_most("cargo package", bytes as f64 / 1e6, 10.0, "MB");
}

fn root() -> &'static Path {
    Path::new(env!("CARGO_MANIFEST_DIR"))
}

fn cargo(folder: &Path) -> Command {
    let mut command = Command::new(env!("CARGO"));
    command.current_dir(folder).env_remove("CARGO_TARGET_DIR");
    command
}

fn released(commit: &str) -> Option<PathBuf> {
    let folder = Path::new(env!("CARGO_TARGET_TMPDIR")).join(commit);
    if !folder.join("target/release/lieal").is_file() {
        let archive = folder.with_extension("tar");
        std::fs::create_dir_all(&folder).ok()?;
        let mut git = Command::new("git");
        git.current_dir(root()).args(["archive", commit, "--output"]).arg(&archive);
        git.status().ok().filter(|status| status.success())?;
        timed(Command::new("tar").current_dir(&folder).arg("-xf").arg(&archive));
        timed(cargo(&folder).args(["build", "--release", "--locked"]));
    }
    Some(folder)
}
