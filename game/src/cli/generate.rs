//! `breakwater generate`: writes a stage of an expedition as a level file.

use std::path::PathBuf;

use breakwater_core::files::FileError;
use clap::Args;
use serde_json::json;

use super::{Failure, print};
use crate::sim::{Code, Data, Generated, Lesson, StageOrder};

#[derive(Args)]
pub(super) struct GenerateArgs {
    /// Which expedition
    #[arg(long, default_value_t = 0)]
    seed: u64,
    /// An expedition's code, in place of its seed
    #[arg(long, conflicts_with = "seed")]
    code: Option<Code>,
    /// Which of its stages, from 1
    #[arg(long, value_name = "K", default_value_t = 1, value_parser = clap::value_parser!(u32).range(1..))]
    stage: u32,
    /// What the machines have learnt in earlier stages
    #[arg(long, value_name = "LESSON,...", value_delimiter = ',')]
    learnt: Vec<Lesson>,
    /// Where to write the level [default: standard output]
    #[arg(long, value_name = "FILE.ron")]
    out: Option<PathBuf>,
    /// Print JSON
    #[arg(long)]
    json: bool,
}

pub(super) fn run(args: &GenerateArgs, data: &Data) -> Result<(), Failure> {
    let seed = args.code.map_or(args.seed, Code::seed);
    let Generated { text, stage } =
        StageOrder { seed, number: args.stage, lessons: args.learnt.clone() }.generate(data)?;
    if let Some(file) = &args.out {
        std::fs::write(file, &text).map_err(|cause| {
            FileError::new(file.display().to_string(), format!("cannot be written: {cause}"))
        })?;
    }
    // A seed that is too long for a code still makes stages.
    let code = Some(Code::new(seed)).filter(|code| code.seed() == seed).map(|code| code.to_string());
    let plan = stage.level.plan();
    let objectives = Vec::from_iter(plan.objectives.iter().map(|objective| objective.say.as_str()));
    match (&args.out, args.json) {
        (None, false) => print(text.trim_end()),
        (Some(file), false) => {
            let code = code.map(|code| format!(", code {code}")).unwrap_or_default();
            print(&format!(
                "{}: {} (stage {}{code})\n  {}",
                file.display(),
                plan.title,
                args.stage,
                objectives.join("\n  ")
            ))
        }
        (file, true) => {
            let level = file.is_none().then_some(&text);
            let report = json!({"seed": seed, "code": code, "stage": args.stage, "title": plan.title, "objectives": objectives, "level": level});
            print(&report.to_string())
        }
    }
}
