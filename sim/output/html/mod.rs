//! The HTML pages. Each is one file that needs no network and runs no script.

mod axis;
mod diagram;
mod index;
mod run;

use std::path::Path;

use minijinja::{Environment, UndefinedBehavior, Value, context};

pub use index::index;
pub use run::run;

use super::coverage::{Counts, Coverage};
use super::files;
use crate::{Error, Finding, Report, Result};

pub const INDEX: &str = "index.html";

/// Every page has it, which tells our index from a user's own.
const GENERATOR: &str = r#"<meta name="generator" content="lcdsim">"#;

/// What a template whose name ends in `.html` is given is escaped.
const TEMPLATES: [(&str, &str); 4] = [
    ("page.html", include_str!("templates/page.html")),
    ("style.css", include_str!("templates/style.css")),
    ("run.html", include_str!("templates/run.html")),
    ("index.html", include_str!("templates/index.html")),
];

/// Removes the index of an earlier suite, which would not tell of the runs to come.
pub fn remove_index(out: &Path) -> Result<()> {
    let path = out.join(INDEX);
    if path.is_file() && std::fs::read_to_string(&path).is_ok_and(|page| page.contains(GENERATOR)) {
        files::remove(&path).map_err(|cause| Error::io("replace", &path, cause))?;
    }
    Ok(())
}

fn render(template: &str, values: Value) -> Result<String> {
    let mut environment = Environment::new();
    environment.set_undefined_behavior(UndefinedBehavior::Strict);
    environment.set_loader(|name| {
        Ok(TEMPLATES.iter().find(|(known, _)| *known == name).map(|&(_, text)| text.to_owned()))
    });
    environment.add_global("generator", Value::from_safe_string(GENERATOR.to_owned()));
    environment.add_global("version", env!("CARGO_PKG_VERSION"));
    let page = environment.get_template(template).and_then(|template| template.render(values));
    page.map(|page| page + "\n")
        .map_err(|cause| Error::new(format!("cannot make a page: {cause:#}")))
}

/// A list for a template.
fn each<T>(items: impl IntoIterator<Item = T>, value: impl FnMut(T) -> Value) -> Value {
    Value::from(items.into_iter().map(value).collect::<Vec<Value>>())
}

fn class_of(report: &Report, finding: &Finding) -> &'static str {
    if report.fails_on(finding) { "fail" } else { "warn" }
}

fn coverage(coverage: &Coverage) -> Value {
    let group = |(title, counts): (String, &Counts)| {
        let items = each(&counts.0, |(&name, &count)| context! { name, count });
        context! { title, items }
    };
    each(&coverage.0, |(name, chip)| {
        let buses = chip.buses.iter().map(|(bus, rules)| (format!("Rules, {bus}"), rules));
        let groups = [("Instructions".to_owned(), &chip.instructions)].into_iter().chain(buses);
        context! {
            name => name.to_uppercase(),
            summary => chip.summary(),
            groups => each(groups, group),
        }
    })
}
