//! Reads L-system notation, and writes stack code as it goes.

use super::code::{ARITY_SHIFT, Instruction, MAX_ARGUMENTS, MAX_STACK, Op};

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

type Parsed<T = ()> = Result<T, String>;

pub(super) struct Parser<'a> {
    rest: &'a str,
    formals: &'a [&'a str],
    code: &'a mut Vec<Instruction>,
    stack: usize,
    nesting: usize,
}

impl<'a> Parser<'a> {
    /// `formals` are the parameters that expressions may name.
    pub fn new(text: &'a str, formals: &'a [&'a str], code: &'a mut Vec<Instruction>) -> Self {
        Self { rest: text, formals, code, stack: 0, nesting: 0 }
    }

    /// Compiles the whole text as one expression.
    pub fn condition(mut self) -> Parsed {
        self.binary(0)?;
        self.end()
    }

    /// Compiles the whole text as a word, and returns its length in symbols.
    pub fn word(mut self) -> Parsed<u32> {
        let (mut length, mut open_brackets) = (0, 0_u32);
        while let Some(character) = self.rest.trim_start().chars().next() {
            match character {
                '(' | ')' | ',' | ':' => return Err(self.unexpected("a symbol")),
                '[' => open_brackets += 1,
                ']' => {
                    open_brackets = open_brackets
                        .checked_sub(1)
                        .ok_or("unbalanced brackets: a `]` closes nothing")?
                }
                _ => {}
            }
            self.rest = &self.rest.trim_start()[character.len_utf8()..];
            let arity = if self.eat("(") { self.arguments()? } else { 0 };
            if arity > MAX_ARGUMENTS {
                return Err(format!("`{character}` has more than {MAX_ARGUMENTS} parameters"));
            }
            self.code.push(Instruction { op: Op::Emit as u32, operand: symbol(character, arity) });
            self.stack = 0;
            length += 1;
        }
        if open_brackets > 0 {
            return Err("unbalanced brackets: a `[` is never closed".into());
        }
        self.end().map(|()| length)
    }

    fn end(&mut self) -> Parsed {
        self.code.push(Instruction { op: Op::End as u32, operand: 0 });
        if self.rest.trim().is_empty() { Ok(()) } else { Err(self.unexpected("an operator")) }
    }

    fn unexpected(&self, wanted: &str) -> String {
        match self.rest.trim().chars().take(12).collect::<String>().as_str() {
            "" => format!("{wanted} is missing at the end"),
            found => format!("expected {wanted} at `{found}`"),
        }
    }

    fn eat(&mut self, token: &str) -> bool {
        self.rest.trim_start().strip_prefix(token).map(|rest| self.rest = rest).is_some()
    }

    fn take_while(&mut self, fits: fn(char) -> bool) -> &'a str {
        let rest = self.rest.trim_start();
        let (taken, rest) = rest.split_at(rest.find(|c| !fits(c)).unwrap_or(rest.len()));
        self.rest = rest;
        taken
    }

    fn push(&mut self, op: Op, operand: u32) -> Parsed {
        let zero = Instruction { op: Op::Number as u32, operand: 0 };
        if op == Op::Divide && self.code.last() == Some(&zero) {
            return Err("division by zero".into());
        }
        self.code.push(Instruction { op: op as u32, operand });
        self.stack = self.stack + 1 - op.operands();
        if self.stack > MAX_STACK {
            Err(format!("an expression holds more than {MAX_STACK} values at once"))
        } else {
            Ok(())
        }
    }

    /// The expressions up to and including a closing parenthesis; returns how many.
    fn arguments(&mut self) -> Parsed<usize> {
        let mut count = 0;
        while count == 0 || self.eat(",") {
            self.binary(0)?;
            count += 1;
        }
        if self.eat(")") { Ok(count) } else { Err(self.unexpected("`)`")) }
    }

    fn binary(&mut self, level: usize) -> Parsed {
        let Some(operators) = BINARY.get(level) else { return self.unary() };
        self.binary(level + 1)?;
        while let Some(&(_, op)) = operators.iter().find(|(token, _)| self.eat(token)) {
            self.binary(level + 1)?;
            self.push(op, 0)?;
        }
        Ok(())
    }

    fn unary(&mut self) -> Parsed {
        self.nesting += 1;
        if self.nesting > MAX_NESTING {
            return Err(format!("an expression nests deeper than {MAX_NESTING}"));
        }
        let prefix =
            [("-", Op::Negate), ("!", Op::Not)].into_iter().find(|(token, _)| self.eat(token));
        if prefix.is_none() {
            self.atom()?;
        }
        if let Some(op) = prefix.map(|(_, op)| op).or_else(|| self.eat("^").then_some(Op::Power)) {
            self.unary()?;
            self.push(op, 0)?;
        }
        self.nesting -= 1;
        Ok(())
    }

    fn atom(&mut self) -> Parsed {
        if self.eat("(") {
            return if self.arguments()? == 1 {
                Ok(())
            } else {
                Err("a comma stands inside an expression".into())
            };
        }
        let digits = self.take_while(|c| c.is_ascii_digit() || c == '.');
        if !digits.is_empty() {
            let number = digits.parse().ok().filter(|number: &f32| number.is_finite());
            return self
                .push(Op::Number, number.ok_or(format!("`{digits}` is no number"))?.to_bits());
        }
        let name = self.take_while(|c| c.is_alphanumeric() || c == '_');
        if let Some(index) = self.formals.iter().position(|&formal| formal == name) {
            return self.push(Op::Argument, index as u32);
        }
        match FUNCTIONS.iter().find(|(function, _)| *function == name) {
            Some(&(_, op)) if self.eat("(") && self.arguments()? == op.operands() => {
                self.push(op, 0)
            }
            Some(&(_, op)) => Err(format!(
                "`{name}` takes {} in parentheses",
                ["one value", "two values"][op.operands() - 1]
            )),
            None if name.is_empty() => Err(self.unexpected("a value")),
            None => Err(format!("`{name}` is not a parameter of this rule")),
        }
    }
}

pub(super) fn symbol(character: char, arity: usize) -> u32 {
    u32::from(character) | (arity as u32) << ARITY_SHIFT
}
