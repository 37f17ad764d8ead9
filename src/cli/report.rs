//! `report`: the document.

use std::path::PathBuf;

use clap::ValueEnum;
use serde_json::json;

use super::check::read_claims;
use super::context::Context;
use crate::error::{Result, bail};
use crate::jobs::output::Output;
use crate::report::{Format, Rendered, Report};
use crate::text::counted;

#[derive(clap::Args)]
pub struct Args {
    /// The format [default: from the ending of --out]
    #[arg(long, value_enum)]
    format: Option<Format>,
    /// The file to write
    #[arg(long, value_name = "FILE")]
    out: PathBuf,
    /// Report on the claims of this TOML file in place of the built-in ones
    #[arg(long, value_name = "FILE")]
    claims: Option<PathBuf>,
}

pub fn run(args: &Args, context: &mut Context) -> Result<()> {
    let by_ending = || Format::from_str(args.out.extension()?.to_str()?, true).ok();
    let Some(format) = args.format.or_else(by_ending) else {
        bail!(
            Invalid,
            "the ending of {} names no format; give --format md, tex or html",
            args.out.display()
        );
    };
    let (claims, table) = (read_claims(args.claims.as_deref())?, context.table()?);
    let output = Output::new(&args.out, table.path())?;
    if args
        .claims
        .as_ref()
        .is_some_and(|claims| same_file::is_same_file(claims, &args.out).unwrap_or(false))
    {
        bail!(
            Invalid,
            "{} is the claims file, and would be overwritten; choose another name",
            args.out.display()
        );
    }
    let report = Report::new(&table, &claims, context.control.origin.clone(), &|_| ())?;

    let Rendered { document, mut pictures } =
        report.render(format, &args.out.file_stem().unwrap_or_default().to_string_lossy());
    if output.is_stream() {
        pictures.clear();
    }
    for (name, picture) in &pictures {
        Output::new(&args.out.with_file_name(name), table.path())?.write_text(picture)?;
    }
    output.write_text(&document)?;
    let beside = if pictures.is_empty() {
        String::new()
    } else {
        format!(" and {} beside it", counted(pictures.len() as u64, "picture"))
    };
    context.note(format!("wrote {}{beside}", args.out.display()));
    let names: Vec<String> = pictures.into_iter().map(|picture| picture.0).collect();
    if context.json {
        context.print_json(&json!({"out": args.out.to_string_lossy(), "pictures": names}))
    } else {
        Ok(())
    }
}
