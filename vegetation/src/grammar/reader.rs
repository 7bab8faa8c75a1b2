//! Reads the words, patterns and directives of one grammar.

use std::collections::{BTreeSet, HashMap};

use super::alphabet::{Alphabet, is_long};
use super::code::{self, MAX_ARGUMENTS, MAX_CONTEXT, Op};
use super::expression::{Expression, Scope, number, take_number};
use super::pattern::{Brackets, Pattern, check_arity, formals, name};
use super::statement::RuleText;
use super::text::{Cursor, Parsed};
use super::{Module, Rule};

/// A constant's code is copied to wherever it is used.
const MAX_CONSTANT_STEPS: usize = 32;

#[derive(Default)]
pub(super) struct Reader {
    pub alphabet: Alphabet,
    pub constants: HashMap<String, Expression>,
    /// The codes of the modules that contexts skip.
    pub ignored: BTreeSet<u32>,
    pub remarks: BTreeSet<String>,
}

impl Reader {
    /// Reads `name value`.
    pub fn define(&mut self, mut text: Cursor<'_>) -> Parsed {
        let start = text;
        let name = name(&mut text, "a constant's name")?;
        text.eat("=");
        let value = self.scope(&[]).read_all(text)?;
        let cause = if value.iter().any(|&(op, _)| op == Op::Random) {
            "uses `rand`".into()
        } else if value.len() > MAX_CONSTANT_STEPS {
            format!("is over the limit of {MAX_CONSTANT_STEPS} operations")
        } else if self.constants.insert(name.into(), value).is_some() {
            "is defined twice".into()
        } else {
            return Ok(());
        };
        Err(start.mistake(format!("the constant `{name}` {cause}")))
    }

    pub fn ignore(&mut self, mut names: Cursor<'_>) -> Parsed {
        while let Some(next) = names.peek() {
            if "[]".contains(next) {
                return Err(names.mistake("contexts follow brackets, and cannot ignore them"));
            } else if !names.eat(",") {
                let name = self.alphabet.module(&mut names)?;
                self.ignored.insert(self.alphabet.code(name));
            }
        }
        Ok(())
    }

    pub fn axiom(&mut self, mut text: Cursor<'_>) -> Parsed<Vec<Module>> {
        let word = self.word(&mut text, &[])?;
        text.finish("a symbol").map(|()| word)
    }

    pub fn rule(&mut self, text: &RuleText<'_>) -> Parsed<Rule> {
        let RuleText { mut predecessor, mut body, .. } = *text;
        let code = self.alphabet.code(Alphabet::predecessor(&mut predecessor)?);
        let mut matched = vec![Pattern { code, formals: formals(&mut predecessor)? }];
        if predecessor.peek().is_some() {
            let cause = "it can rewrite only one module; write a context as `A < B > C`";
            return Err(predecessor.mistake(cause));
        }
        // Both contexts are matched outwards.
        matched.extend(self.context(text.left, false)?.into_iter().rev());
        let right_start = matched.len();
        matched.extend(self.context(text.right, true)?);
        if matched.len() > 1 + MAX_CONTEXT {
            let cause = format!("its contexts are over the limit of {MAX_CONTEXT} modules");
            return Err(text.predecessor.mistake(cause));
        }

        let mut parameters = Vec::new();
        for (place, pattern) in matched.iter().enumerate() {
            let formals = pattern.formals.iter().enumerate();
            parameters.extend(formals.map(|(index, &name)| (name, code::parameter(place, index))));
        }
        let symbols: Vec<u32> =
            matched.iter().map(|one| code::symbol(one.code, one.formals.len())).collect();
        let condition = text.condition.map(|text| self.scope(&parameters).read_all(text));
        Ok(Rule {
            symbol: symbols[0],
            left: symbols[1..right_start].into(),
            right: symbols[right_start..].into(),
            condition: condition.transpose()?.unwrap_or_else(|| number(1.0)),
            successor: self.word(&mut body, &parameters)?,
            weight: if body.eat(":") { self.weight(body)? } else { 0.0 },
        })
    }

    fn scope<'a>(&'a self, parameters: &'a [(&'a str, u32)]) -> Scope<'a> {
        Scope { parameters, constants: &self.constants }
    }

    fn context<'a>(
        &mut self,
        text: Option<Cursor<'a>>,
        is_right: bool,
    ) -> Parsed<Vec<Pattern<'a>>> {
        let Some(mut text) = text else { return Ok(Vec::new()) };
        let (mut patterns, mut brackets) = (Vec::new(), Brackets::default());
        while patterns.is_empty() || text.peek().is_some() {
            let start = text;
            let name = self.alphabet.module(&mut text)?;
            let code = self.alphabet.code(name);
            brackets.pass(start)?;
            if self.ignored.contains(&code) {
                return Err(start.mistake(format!("`{name}` is ignored, so no context has it")));
            } else if matches!(name, "<" | ">") || name == "[" && !is_right {
                return Err(start.mistake(format!("this context cannot have a `{name}`")));
            }
            patterns.push(Pattern { code, formals: formals(&mut text)? });
        }
        brackets.finish().map(|()| patterns)
    }

    /// Takes modules up to the end, or a colon.
    fn word(&mut self, text: &mut Cursor<'_>, parameters: &[(&str, u32)]) -> Parsed<Vec<Module>> {
        let (mut word, mut brackets) = (Vec::new(), Brackets::default());
        let mut is_within_name = false;
        while self.skip_prose(text).peek().is_some_and(|next| next != ':') {
            let start = *text;
            let name = self.alphabet.module(text)?;
            brackets.pass(start)?;
            self.look_twice(start, name, is_within_name)?;
            is_within_name = start.rest()[name.len()..].starts_with(char::is_lowercase)
                && name.starts_with(char::is_alphabetic);

            let mut arguments = Vec::new();
            while text.eat(if arguments.is_empty() { "(" } else { "," }) {
                arguments.push(self.scope(parameters).read(text, arguments.len() % MAX_ARGUMENTS)?);
                check_arity(start, arguments.len())?;
            }
            if !arguments.is_empty() && !text.eat(")") {
                return Err(text.unexpected("`)`"));
            }
            if matches!(name, "[" | "]") {
                // No rule and no turtle reads them, so a bracket's cell is free for other use.
                arguments.truncate(MAX_ARGUMENTS);
            }
            word.push(Module { code: self.alphabet.code(name), arguments });
        }
        brackets.finish().map(|()| word)
    }

    /// `//` rolls twice, and `;` and `#` are modules, unless plain words follow.
    fn skip_prose<'a>(&mut self, text: &mut Cursor<'a>) -> Cursor<'a> {
        let mut marks =
            ["//", ";", "#"].into_iter().filter(|mark| !self.alphabet.is_rewritten(mark));
        let after = marks.find_map(|mark| text.rest().strip_prefix(mark));
        if after.is_some_and(|after| self.alphabet.is_prose(after)) {
            let comment = text.take_while(|character| character != '\n');
            self.remarks.insert(format!("`{}` is read as a comment", comment.trim_end()));
        }
        *text
    }

    /// Remarks on a module that may not be what its author meant.
    fn look_twice(&mut self, at: Cursor<'_>, name: &str, is_within_name: bool) -> Parsed {
        let remark = if at.rest().starts_with("->") {
            if let Some(arrow) = at.odd_character().filter(|odd| odd.passes_for() == Some("->")) {
                return Err(at.mistake(format!("{arrow} stands in a word; give each rule apart")));
            }
            Some("a second `->` is read as a turn and a module; give each rule apart".into())
        } else if is_long(name) {
            let is_idle = !self.alphabet.is_rewritten(name);
            is_idle.then(|| format!("`{name}` has no rule, and draws nothing"))
        } else {
            let word = self.alphabet.stray_word(at.rest()).filter(|_| !is_within_name);
            word.map(|word| {
                format!("no rule rewrites `{word}`, so each of its letters is a module")
            })
        };
        self.remarks.extend(remark);
        Ok(())
    }

    /// Reads a number, or the name of a constant that is one.
    fn weight(&self, mut text: Cursor<'_>) -> Parsed<f32> {
        let start = text;
        text.eat("+");
        let weight =
            take_number(&mut text)?.or_else(|| match self.constants.get(text.take_name())?[..] {
                [(Op::Number, bits)] => Some(f32::from_bits(bits)),
                _ => None,
            });
        let is_last = text.peek().is_none() || text.rest().starts_with("//");
        weight.filter(|&weight| weight > 0.0 && is_last).ok_or_else(|| {
            start.mistake(format!("the weight `{}` is not a positive number", start.rest().trim()))
        })
    }
}
