//! A design's files, folders and macros, with its file lists read.

use std::path::{Path, PathBuf};

use lcdsim_bfm::text;

use super::args::{Pair, Plan};
use super::value;
use crate::{Error, Result};

const MAX_LIST_DEPTH: usize = 16;
const MAX_LISTS: usize = 1000;

const LIST_OPTIONS: [&str; 9] =
    ["-f", "-F", "-v", "-y", "-I", "-D", "+incdir+", "+define+", "--top-module"];

/// All that decides what Verilator makes of a design.
#[derive(Debug, Default)]
pub struct Sources {
    pub files: Vec<PathBuf>,
    /// Where includes, modules and `$readmem` files are looked for, in order.
    pub folders: Vec<PathBuf>,
    pub defines: Vec<String>,
    /// Each value is a Verilog literal.
    pub params: Vec<Pair>,
    pub top: Option<String>,
    /// Where the design's own relative paths start.
    pub base: PathBuf,
    lists_read: usize,
}

impl Sources {
    pub fn gather(plan: &Plan) -> Result<Self> {
        let design = &plan.design;
        let base = or_current(&plan.folder).to_owned();
        let mut sources = Self { base: base.clone(), ..Self::default() };
        design.includes.iter().try_for_each(|folder| sources.add_folder(folder))?;
        design.file_lists.iter().try_for_each(|list| sources.add_list(list, 0))?;
        design.sources.iter().try_for_each(|file| sources.add_file(file))?;
        design.defines.iter().try_for_each(|define| sources.add_define(define))?;
        if sources.files.is_empty() {
            return Err(Error::new("no source is given")
                .help("name the design's Verilog files, or a file list with -f"));
        }
        sources.add_folder(&base)?;
        for file in sources.files.clone() {
            sources.add_folder(folder_of(&file))?;
        }
        for (name, text) in &design.params {
            let literal = value::for_parameter(text).map_err(|error| {
                Error::new(format!("parameter `{}`: {error}", name.escape_debug()))
            })?;
            sources.params.retain(|(earlier, _)| earlier != name);
            sources.params.push((identifier("parameter", name)?.to_owned(), literal));
        }
        sources.top = design.top.clone().or(sources.top);
        sources.top.as_deref().map(|top| identifier("module", top)).transpose()?;
        Ok(sources)
    }

    fn add_file(&mut self, path: &Path) -> Result<()> {
        if has_extension(path, &["vhd", "vhdl"]) {
            return Err(Error::new("Verilator cannot read VHDL").in_file(path).help(
                "convert it with `ghdl synth --out=verilog`, or simulate it and give the waveform \
                 to `lcdsim check`",
            ));
        }
        let real = path.canonicalize().map_err(|cause| Error::io("read", path, cause))?;
        if real.is_dir() {
            return Err(Error::new("this is a folder").in_file(path).help("name the files in it"));
        }
        if !self.files.iter().any(|known| known.canonicalize().is_ok_and(|known| known == real)) {
            self.files.push(path.to_owned());
        }
        Ok(())
    }

    fn add_folder(&mut self, path: &Path) -> Result<()> {
        if !path.is_dir() {
            return Err(Error::new("there is no such folder").in_file(path));
        }
        if !self.folders.iter().any(|known| known == path) {
            self.folders.push(path.to_owned());
        }
        Ok(())
    }

    fn add_define(&mut self, define: &str) -> Result<()> {
        let name = |define: &str| define.split('=').next().unwrap_or_default().to_owned();
        identifier("macro", &name(define))?;
        self.defines.retain(|earlier| name(earlier) != name(define));
        self.defines.push(define.to_owned());
        Ok(())
    }

    fn add_list(&mut self, path: &Path, depth: usize) -> Result<()> {
        self.lists_read += 1;
        if depth > MAX_LIST_DEPTH || self.lists_read > MAX_LISTS {
            let limits = format!("{MAX_LISTS} lists, {MAX_LIST_DEPTH} deep");
            return Err(Error::new(format!("the file lists go beyond {limits}"))
                .in_file(path)
                .help("does one of them name itself?"));
        }
        let mut words = words(&text::read(path)?).into_iter();
        while let Some((line, word)) = words.next() {
            let mut operand = || {
                let missing = || Error::new(format!("`{word}` needs a name after it"));
                words.next().map(|(_, operand)| operand).ok_or_else(missing)
            };
            self.add_entry(&word, &mut operand, path, depth).map_err(|error| {
                match error.line() {
                    Some(_) => error,
                    None => Error::new(error).in_file(path).at_line(line),
                }
            })?;
        }
        Ok(())
    }

    fn add_entry(
        &mut self,
        word: &str,
        operand: &mut dyn FnMut() -> Result<String>,
        list: &Path,
        depth: usize,
    ) -> Result<()> {
        let base = self.base.clone();
        let find = |name: &str| locate(name, folder_of(list), &base);
        let parts = |prefix| word.strip_prefix(prefix).map(|it| it.split_terminator('+'));
        if let Some(mut folders) = parts("+incdir+") {
            return folders.try_for_each(|folder| self.add_folder(&find(folder)?));
        }
        if let Some(mut defines) = parts("+define+") {
            return defines.try_for_each(|define| self.add_define(define));
        }
        match word {
            "-f" | "-F" => self.add_list(&find(&operand()?)?, depth + 1),
            "-v" => self.add_file(&find(&operand()?)?),
            "-y" | "-I" => self.add_folder(&find(&operand()?)?),
            "--top-module" | "--top" | "-top" => operand().map(|top| self.top = Some(top)),
            // Lint settings and the choice of language change nothing here.
            "-sv" | "-sverilog" | "+v2k" => Ok(()),
            _ if word.starts_with("-W") || word.starts_with("+libext+") => Ok(()),
            _ if word.starts_with("-I") => self.add_folder(&find(&word[2..])?),
            _ if word.starts_with("-D") => self.add_define(&word[2..]),
            _ if word.starts_with(['-', '+']) => Err(Error::unknown("option", word, LIST_OPTIONS)),
            _ => self.add_file(&find(word)?),
        }
    }
}

pub fn has_extension(path: &Path, extensions: &[&str]) -> bool {
    path.extension().is_some_and(|end| extensions.iter().any(|it| end.eq_ignore_ascii_case(it)))
}

pub fn folder_of(file: &Path) -> &Path {
    or_current(file.parent().unwrap_or(file))
}

fn or_current(folder: &Path) -> &Path {
    if folder.as_os_str().is_empty() { Path::new(".") } else { folder }
}

pub fn is_identifier(name: &str) -> bool {
    name.starts_with(|c: char| c.is_ascii_alphabetic() || c == '_')
        && name.chars().all(|c| c.is_ascii_alphanumeric() || c == '_' || c == '$')
}

fn identifier<'a>(what: &str, name: &'a str) -> Result<&'a str> {
    let refusal = || Error::new(format!("`{}` is not the name of a {what}", name.escape_debug()));
    is_identifier(name).then_some(name).ok_or_else(refusal)
}

/// Tools differ on where a list's paths start: beside the list, or where the tool is run.
fn locate(name: &str, beside: &Path, base: &Path) -> Result<PathBuf> {
    let name = expand(name)?.replace('\\', "/");
    let from = |folder: &Path| {
        if folder == Path::new(".") { PathBuf::from(&name) } else { folder.join(&name) }
    };
    Ok([from(beside), from(base)].into_iter().find(|path| path.exists()).unwrap_or(from(beside)))
}

/// Replaces `$NAME`, `${NAME}` and `$(NAME)` from the environment.
fn expand(text: &str) -> Result<String> {
    let mut pieces = text.split('$');
    let mut expanded = pieces.next().unwrap_or_default().to_owned();
    for piece in pieces {
        let bare = piece.find(|c: char| !c.is_ascii_alphanumeric() && c != '_');
        let (name, rest) = (piece.strip_prefix(['{', '(']))
            .and_then(|inner| inner.split_once(['}', ')']))
            .unwrap_or_else(|| piece.split_at(bare.unwrap_or(piece.len())));
        let unset = |_| Error::new(format!("the environment has no variable `{name}`"));
        expanded += &std::env::var(name).map_err(unset)?;
        expanded += rest;
    }
    Ok(expanded)
}

/// Each word of a list with its line, leaving out comments. Double quotes keep a word's spaces.
fn words(text: &str) -> Vec<(u64, String)> {
    let mut words = Vec::new();
    let mut rest = text.trim_start();
    let mut line = 1 + text[..text.len() - rest.len()].matches('\n').count() as u64;
    while !rest.is_empty() {
        let past = |end: &str| rest.find(end).map_or(rest.len(), |at| at + end.len());
        let length = if rest.starts_with("//") || rest.starts_with('#') {
            past("\n")
        } else if rest.starts_with("/*") {
            past("*/")
        } else {
            let mut quoted = false;
            let end = rest.find(|c: char| {
                quoted ^= c == '"';
                c == '\n' || c.is_whitespace() && !quoted
            });
            let word = &rest[..end.unwrap_or(rest.len())];
            let is_macro = word.starts_with("+define+") || word.starts_with("-D");
            words.push((line, if is_macro { word.to_owned() } else { word.replace('"', "") }));
            word.len()
        };
        let next = rest[length..].trim_start();
        line += rest[..rest.len() - next.len()].matches('\n').count() as u64;
        rest = next;
    }
    words
}
