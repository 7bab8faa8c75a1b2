//! The shapes that modules are written in: lists of parameters, and balanced brackets.

use super::code::MAX_PARAMETERS;
use super::text::{Cursor, Parsed};

/// A module that a rule looks for, with names for its parameters.
pub(super) struct Pattern<'a> {
    pub code: u32,
    pub formals: Vec<&'a str>,
}

pub(super) fn formals<'a>(text: &mut Cursor<'a>) -> Parsed<Vec<&'a str>> {
    let (start, mut names) = (*text, Vec::new());
    while text.eat(if names.is_empty() { "(" } else { "," }) {
        names.push(name(text, "a parameter's name")?);
        check_arity(start, names.len())?;
    }
    if names.is_empty() || text.eat(")") { Ok(names) } else { Err(text.unexpected("`)`")) }
}

pub(super) fn name<'a>(text: &mut Cursor<'a>, wanted: &str) -> Parsed<&'a str> {
    let is_name = text.peek().is_some_and(char::is_alphabetic);
    if is_name { Ok(text.take_name()) } else { Err(text.unexpected(wanted)) }
}

pub(super) fn check_arity(module: Cursor<'_>, arity: usize) -> Parsed {
    match arity {
        0..=MAX_PARAMETERS => Ok(()),
        _ => Err(module.mistake(format!("a module has more than {MAX_PARAMETERS} parameters"))),
    }
}

/// The brackets that are open.
#[derive(Default)]
pub(super) struct Brackets<'a>(Vec<Cursor<'a>>);

impl<'a> Brackets<'a> {
    pub fn pass(&mut self, module: Cursor<'a>) -> Parsed {
        match module.peek() {
            Some('[') => self.0.push(module),
            Some(']') if self.0.pop().is_none() => {
                return Err(module.mistake("unbalanced brackets: a `]` closes nothing"));
            }
            _ => {}
        }
        Ok(())
    }

    pub fn finish(mut self) -> Parsed {
        let open = self.0.pop();
        open.map_or(Ok(()), |at| Err(at.mistake("unbalanced brackets: a `[` is never closed")))
    }
}
