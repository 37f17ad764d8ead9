//! The report: one model, rendered by a template for each of three formats.
//!
//! Every value that a template prints is escaped for its format, so text from a user's claims can
//! never become markup. Only the filters `math` and `picture`, and the fields named `markup`, give
//! it.

mod crossovers;
mod drawing;
mod escape;
pub mod extrema;
mod figures;
mod headlines;
mod layout;
mod listing;
mod map;
mod math;
mod model;
pub mod parts;
pub mod phases;
mod plots;
mod prose;
pub mod refutations;
mod staircase;
mod study;

use minijinja::syntax::SyntaxConfig;
use minijinja::value::{Serde, Value};
use minijinja::{AutoEscape, Environment, UndefinedBehavior};
use serde::Serialize;

use drawing::Drawing;
pub use model::Document;
pub use study::Study;

/// The format of a [`Report`](crate::Report).
#[non_exhaustive]
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "cli", derive(clap::ValueEnum))]
#[derive(strum::VariantArray, strum::EnumMessage)]
#[strum(serialize_all = "kebab-case")]
pub enum Format {
    /// Markdown, with its pictures in SVG files beside it
    #[cfg_attr(feature = "cli", value(alias = "markdown"))]
    #[strum(serialize = "md", serialize = "markdown")]
    Md,
    /// LaTeX for pdflatex
    #[cfg_attr(feature = "cli", value(alias = "latex"))]
    #[strum(serialize = "tex", serialize = "latex")]
    Tex,
    /// One self-contained page
    Html,
}

impl std::str::FromStr for Format {
    type Err = crate::error::Error;

    fn from_str(name: &str) -> Result<Self, Self::Err> {
        crate::text::named_value("format", name)
    }
}

pub struct Rendered {
    pub document: String,
    /// The names and contents of the files that the document links to.
    pub pictures: Vec<(String, String)>,
}

impl Document {
    /// The names of linked pictures begin with `stem`.
    pub fn render(&self, format: Format, stem: &str) -> Rendered {
        let template = match format {
            Format::Md => include_str!("templates/report.md"),
            Format::Tex => include_str!("templates/report.tex"),
            Format::Html => include_str!("templates/report.html"),
        };
        render(
            template,
            self,
            self.figures.iter().map(|figure| (figure.name.to_owned(), &figure.drawing)),
            format,
            stem,
        )
    }
}

/// The template finds a drawing by its place among the named drawings.
fn render<'a>(
    template: &str,
    model: &impl Serialize,
    drawings: impl Iterator<Item = (String, &'a Drawing)>,
    format: Format,
    stem: &str,
) -> Rendered {
    let stem: String =
        stem.chars().map(|c| if c.is_ascii_alphanumeric() || c == '_' { c } else { '-' }).collect();
    let (mut pictures, mut markup) = (Vec::new(), Vec::new());
    for (name, drawing) in drawings {
        let file = format!("{stem}-{name}.svg");
        markup.push(match format {
            Format::Md => format!("![{name}]({file})"),
            Format::Tex => drawing.tikz(),
            Format::Html => drawing.svg(),
        });
        pictures.extend((format == Format::Md).then(|| (file, drawing.svg())));
    }

    let mut environment = environment(format);
    environment
        .add_global("style", Value::from_safe_string(include_str!("templates/style.css").into()));
    environment
        .add_filter("picture", move |index: usize| Value::from_safe_string(markup[index].clone()));
    Rendered {
        document: environment.render_str(template, Serde(model)).expect("the templates are tested"),
        pictures,
    }
}

/// The delimiters are `<% %>`, `<< >>` and `<# #>`, since braces belong to TeX and CSS.
fn environment(format: Format) -> Environment<'static> {
    let delimiters = SyntaxConfig::builder()
        .block_delimiters("<%", "%>")
        .variable_delimiters("<<", ">>")
        .comment_delimiters("<#", "#>")
        .trim_blocks(true)
        .lstrip_blocks(true)
        .keep_trailing_newline(true)
        .build();
    let mut environment = Environment::new();
    environment.set_syntax(delimiters.expect("the delimiters differ"));
    environment.set_undefined_behavior(UndefinedBehavior::Strict);
    environment.set_auto_escape_callback(|_| AutoEscape::None);
    environment.set_formatter(move |output, _, value| {
        let text = value.to_string();
        Ok(output.write_str(&if value.is_safe() { text } else { format.escape(&text) })?)
    });
    environment
        .add_filter("math", move |text: String| Value::from_safe_string(format.with_math(&text)));
    environment
}
