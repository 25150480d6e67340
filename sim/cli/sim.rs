//! `lcdsim sim`

use std::path::{Path, PathBuf};

use super::Status;
use super::chip_args::JudgeArgs;
use crate::design::{self, DesignArgs, Plan, RunArgs, bench_file};
use crate::suite::{self, Context, Job, OutputArgs};
use crate::{Error, Result};

#[derive(clap::Args)]
#[command(after_help = "With no source it runs the benches of lcdsim.toml, or of another .toml \
    file that is named. Options given here then replace the file's.")]
pub struct Args {
    #[command(flatten)]
    design: DesignArgs,
    #[command(flatten)]
    run: RunArgs,
    /// Run only this bench of the bench file
    #[arg(long = "bench", value_name = "NAME", help_heading = "Run")]
    benches: Vec<String>,
    #[command(flatten)]
    judge: JudgeArgs,
    #[command(flatten)]
    output: OutputArgs,
}

impl Args {
    pub fn execute(self) -> Result<Status> {
        let Self { mut design, run, benches, judge, output } = self;
        let files = bench_files(&mut design)?;
        let given = Plan { design, run, options: judge.options(), ..Plan::default() };
        let mut plans = Vec::new();
        for file in &files {
            plans.extend(bench_file::load(file)?.into_iter().map(|plan| given.clone().over(plan)));
        }
        if files.is_empty() {
            plans.push(given);
        }
        suite::execute(chosen(plans, &benches)?.into_iter().map(job).collect(), &output)
    }
}

/// Takes the bench files from among the sources. With no source at all, there is the usual one.
fn bench_files(design: &mut DesignArgs) -> Result<Vec<PathBuf>> {
    let is_bench =
        |path: &mut PathBuf| path.extension().is_some_and(|it| it.eq_ignore_ascii_case("toml"));
    let files: Vec<_> = design.sources.extract_if(.., is_bench).collect();
    if !(files.is_empty() && design.sources.is_empty() && design.file_lists.is_empty()) {
        return Ok(files);
    }
    if !Path::new(bench_file::NAME).exists() {
        return Err(Error::new(format!(
            "no source is given, and there is no {}",
            bench_file::NAME
        ))
        .help("name the design's Verilog files, or write a bench file with `lcdsim init`"));
    }
    Ok(vec![bench_file::NAME.into()])
}

fn chosen(mut plans: Vec<Plan>, names: &[String]) -> Result<Vec<Plan>> {
    let known: Vec<_> = plans.iter().map(name).collect();
    if let Some(unknown) = names.iter().find(|name| !known.contains(name)) {
        return Err(Error::unknown("bench", unknown, known));
    }
    plans.retain(|plan| names.is_empty() || names.contains(&name(plan)));
    Ok(plans)
}

fn first_file(plan: &Plan) -> &Path {
    plan.design.sources.iter().chain(&plan.design.file_lists).next().unwrap_or(&plan.folder)
}

fn name(plan: &Plan) -> String {
    let stem = || first_file(plan).file_stem().unwrap_or_default().to_string_lossy().into_owned();
    plan.name.clone().or_else(|| plan.design.top.clone()).unwrap_or_else(stem)
}

fn job(mut plan: Plan) -> Job {
    let name = name(&plan);
    // A job is named by its source's stem.
    let source = first_file(&plan).with_file_name(format!("{}.v", name.replace('/', "-")));
    plan.name = Some(name);
    Job {
        source,
        variant: Vec::new(),
        run: Box::new(move |context: Context| design::run(&plan, context)),
    }
}
