//! Reads arithmetic, and writes stack code as it goes.

use std::collections::HashMap;

use super::code::{MAX_STACK, Op};
use super::text::{Cursor, Parsed};

const MAX_NESTING: usize = 32;
/// From the loosest binding to the tightest. A longer operator stands before its own prefix.
const BINARY: [&[(&str, Op)]; 5] = [
    &[("||", Op::Or), ("|", Op::Or)],
    &[("&&", Op::And), ("&", Op::And)],
    &[
        ("<=", Op::AtMost),
        (">=", Op::AtLeast),
        ("==", Op::Equal),
        ("!=", Op::Unequal),
        ("<", Op::Less),
        (">", Op::Greater),
        ("=", Op::Equal),
    ],
    &[("+", Op::Add), ("-", Op::Subtract)],
    &[("*", Op::Multiply), ("/", Op::Divide)],
];
const FUNCTIONS: [(&str, Op); 7] = [
    ("sqrt", Op::Sqrt),
    ("sin", Op::Sin),
    ("cos", Op::Cos),
    ("floor", Op::Floor),
    ("min", Op::Min),
    ("max", Op::Max),
    ("rand", Op::Random),
];

/// Steps that leave one value on the stack.
pub(super) type Expression = Vec<(Op, u32)>;

/// The names that an expression may use. A parameter hides a constant.
#[derive(Clone, Copy)]
pub(super) struct Scope<'a> {
    /// Each with the operand that fetches it.
    pub parameters: &'a [(&'a str, u32)],
    pub constants: &'a HashMap<String, Expression>,
}

impl Scope<'_> {
    /// Takes one expression, which is to run with `held` values on the stack already.
    pub fn read(self, text: &mut Cursor<'_>, held: usize) -> Parsed<Expression> {
        let mut reader = Reader { text: *text, scope: self, steps: Vec::new(), nesting: 0 };
        reader.binary(0)?;
        let mut depths = reader.steps.iter().scan(held, |depth, (op, _)| {
            *depth = *depth + 1 - op.operands();
            Some(*depth)
        });
        if depths.any(|depth| depth > MAX_STACK) {
            let cause = format!("an expression holds more than {MAX_STACK} values at once");
            return Err(text.mistake(cause));
        }
        *text = reader.text;
        Ok(reader.steps)
    }

    /// Reads all of `text` as one expression.
    pub fn read_all(self, mut text: Cursor<'_>) -> Parsed<Expression> {
        let expression = self.read(&mut text, 0)?;
        text.finish("an operator").map(|()| expression)
    }
}

pub(super) fn number(value: f32) -> Expression {
    vec![(Op::Number, value.to_bits())]
}

struct Reader<'t, 's> {
    text: Cursor<'t>,
    scope: Scope<'s>,
    steps: Expression,
    nesting: usize,
}

impl Reader<'_, '_> {
    fn binary(&mut self, level: usize) -> Parsed {
        let Some(operators) = BINARY.get(level) else { return self.unary() };
        self.binary(level + 1)?;
        while let Some(&(_, op)) = operators.iter().find(|(token, _)| self.text.eat(token)) {
            let operand = self.text;
            self.binary(level + 1)?;
            if op == Op::Divide && self.steps.ends_with(&number(0.0)) {
                return Err(operand.mistake("division by zero"));
            }
            self.steps.push((op, 0));
        }
        Ok(())
    }

    fn unary(&mut self) -> Parsed {
        self.nesting += 1;
        if self.nesting > MAX_NESTING {
            return Err(self
                .text
                .mistake(format!("an expression nests deeper than {MAX_NESTING}")));
        }
        let prefixes = [("-", Op::Negate), ("!", Op::Not)];
        let prefix = prefixes.into_iter().find(|(token, _)| self.text.eat(token));
        if prefix.is_none() {
            self.atom()?;
        }
        let power = || (self.text.eat("^") || self.text.eat("**")).then_some(Op::Power);
        if let Some(op) = prefix.map(|(_, op)| op).or_else(power) {
            self.unary()?;
            self.steps.push((op, 0));
        }
        self.nesting -= 1;
        Ok(())
    }

    fn atom(&mut self) -> Parsed {
        let start = self.text;
        if self.text.eat("(") {
            return match self.arguments()? {
                1 => Ok(()),
                _ => Err(start.mistake("a comma stands inside an expression")),
            };
        }
        if let Some(value) = take_number(&mut self.text)? {
            self.steps.extend(number(value));
            return Ok(());
        }
        let name = self.text.take_name();
        let parameter = self.scope.parameters.iter().find(|(formal, _)| *formal == name);
        let function = FUNCTIONS.iter().find(|(function, _)| *function == name);
        match (parameter, self.scope.constants.get(name), function) {
            (Some(&(_, operand)), ..) => self.steps.push((Op::Argument, operand)),
            (_, Some(constant), _) => self.steps.extend(constant),
            (.., Some(&(_, op))) if self.text.eat("(") && self.arguments()? == op.operands() => {
                self.steps.push((op, 0))
            }
            (.., Some(&(_, op))) => {
                let values = ["one value", "two values"][op.operands() - 1];
                return Err(start.mistake(format!("`{name}` takes {values} in parentheses")));
            }
            _ if name.is_empty() => return Err(start.unexpected("a value")),
            _ => {
                let cause = format!("`{name}` is not a parameter of this rule, nor a constant");
                return Err(start.mistake(cause));
            }
        }
        Ok(())
    }

    /// The expressions up to and including a closing parenthesis; returns how many.
    fn arguments(&mut self) -> Parsed<usize> {
        let mut count = 0;
        while count == 0 || self.text.eat(",") {
            self.binary(0)?;
            count += 1;
        }
        if self.text.eat(")") { Ok(count) } else { Err(self.text.unexpected("`)`")) }
    }
}

/// Takes a number such as `2`, `.5` or `1e-3`, if one comes next.
pub(super) fn take_number(text: &mut Cursor<'_>) -> Parsed<Option<f32>> {
    let is_digit = |c: char| c.is_ascii_digit();
    let (start, after) = (*text, text.rest().trim_start_matches(|c| is_digit(c) || c == '.'));
    if after.len() == start.rest().len() {
        return Ok(None);
    }
    let exponent = after.strip_prefix(['e', 'E']).map(|e| e.strip_prefix(['+', '-']).unwrap_or(e));
    let after = exponent
        .filter(|e| e.starts_with(is_digit))
        .map_or(after, |e| e.trim_start_matches(is_digit));
    let digits = text.take(start.rest().len() - after.len());
    let value = digits.parse().ok().filter(|value: &f32| value.is_finite());
    value.map(Some).ok_or_else(|| start.mistake(format!("`{digits}` is no number")))
}
