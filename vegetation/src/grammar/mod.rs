//! Bracketed, stochastic, parametric and context-sensitive L-systems, compiled for the GPU.
//!
//! Text becomes a [`Grammar`], and that becomes rows of the [`RuleTable`] that all species share.

mod alphabet;
mod code;
mod expression;
mod pattern;
mod reader;
mod statement;
mod table;
#[cfg(test)]
mod tests;
mod text;

use std::collections::{BTreeMap, BTreeSet};

use self::expression::Expression;
use self::reader::Reader;
use self::statement::Statement;
pub(crate) use self::table::{RuleSpan, RuleTable};
use self::text::Line;
pub(crate) use self::text::Mistake;

/// The most text that one grammar has.
const MAX_BYTES: usize = 256 << 10;

/// An L-system as it is written.
#[derive(Clone, Copy)]
pub(crate) struct Source<'a> {
    pub axiom: &'a str,
    /// Rules, directives and comments.
    pub rules: &'a [String],
    pub ignore: &'a str,
    pub constants: &'a BTreeMap<String, f32>,
}

#[derive(Debug, PartialEq)]
pub(crate) struct Grammar {
    axiom: Vec<Module>,
    rules: Vec<Rule>,
    /// The codes of the modules that contexts skip.
    ignored: BTreeSet<u32>,
    /// What is allowed, but may not be what its author meant.
    pub remarks: BTreeSet<String>,
}

/// One module of an axiom or a successor.
#[derive(Debug, PartialEq)]
struct Module {
    code: u32,
    arguments: Vec<Expression>,
}

#[derive(Debug, PartialEq)]
struct Rule {
    symbol: u32,
    /// The symbols of its contexts, the nearest first.
    left: Vec<u32>,
    right: Vec<u32>,
    condition: Expression,
    successor: Vec<Module>,
    /// 0 if it applies outright.
    weight: f32,
}

impl Grammar {
    /// Fails with the first mistake in each line.
    pub fn parse(source: Source<'_>) -> Result<Self, Vec<Mistake>> {
        let rules = source.rules.iter().map(String::as_str);
        let texts: Vec<&str> = [source.axiom, source.ignore].into_iter().chain(rules).collect();
        if texts.iter().map(|text| text.len() + 1).sum::<usize>() > MAX_BYTES {
            let cause = format!("the grammar is over the limit of {} KiB", MAX_BYTES >> 10);
            return Err(vec![Mistake { text: source.axiom.into(), offset: 0, cause }]);
        }
        let mut lines: Vec<Line<'_>> = texts.into_iter().map(Line::new).collect();
        let mut marks = vec![';', '#'];
        marks.retain(|&mark| !lines[2..].iter().any(|line| line.rewrites(mark)));
        all(lines.iter_mut().map(|line| line.drop_comments(&marks)))?;

        let mut reader = Reader::default();
        if lines.iter().any(|line| line.hides_an_arrow) {
            reader.remarks.insert("what follows `;` is a comment; give each rule apart".into());
        }
        for (name, &value) in source.constants {
            reader
                .constants
                .insert(Line::new(name).cursor().rest().into(), expression::number(value));
        }
        let statements = all(lines[2..].iter().map(|line| Statement::read(line.cursor())))?;
        Self::read(reader, &lines[0], &lines[1], &statements)
    }

    /// Every name is learnt before any word is read, since the names decide where a module ends.
    fn read(
        mut reader: Reader,
        axiom: &Line<'_>,
        ignore: &Line<'_>,
        statements: &[Statement<'_>],
    ) -> Result<Self, Vec<Mistake>> {
        let rules = statements.iter().filter_map(|statement| match statement {
            Statement::Rule(rule) => Some(rule),
            _ => None,
        });
        all(rules.clone().map(|rule| reader.alphabet.learn(rule.predecessor)))?;
        let ignore = Statement::Ignore(ignore.cursor());
        all(statements.iter().chain([&ignore]).map(|statement| match *statement {
            Statement::Define(text) => reader.define(text),
            Statement::Ignore(names) => reader.ignore(names),
            Statement::Comment | Statement::Rule(_) => Ok(()),
        }))?;
        match (reader.axiom(axiom.cursor()), all(rules.map(|rule| reader.rule(rule)))) {
            (Ok(axiom), Ok(rules)) => {
                Ok(Self { axiom, rules, ignored: reader.ignored, remarks: reader.remarks })
            }
            (axiom, rules) => {
                Err(axiom.err().into_iter().chain(rules.err().unwrap_or_default()).collect())
            }
        }
    }

    /// Whether it pitches or rolls. A symbol that has a rule may be meant as no more than a name.
    pub fn turns_in_space(&self) -> bool {
        code::TURNS_IN_SPACE.into_iter().map(|(_, turn)| u32::from(turn)).any(|turn| {
            self.modules().any(|module| module.code == turn)
                && self.rules.iter().all(|rule| code::code_of(rule.symbol) != turn)
        })
    }

    /// Every module that it can put into a word.
    fn modules(&self) -> impl Iterator<Item = &Module> {
        self.axiom.iter().chain(self.rules.iter().flat_map(|rule| &rule.successor))
    }
}

impl Rule {
    fn has_context(&self) -> bool {
        !self.left.is_empty() || !self.right.is_empty()
    }
}

/// Every value, or else every mistake.
fn all<T>(results: impl Iterator<Item = Result<T, Mistake>>) -> Result<Vec<T>, Vec<Mistake>> {
    let mut mistakes = Vec::new();
    let values =
        results.filter_map(|result| result.map_err(|one| mistakes.push(one)).ok()).collect();
    if mistakes.is_empty() { Ok(values) } else { Err(mistakes) }
}
