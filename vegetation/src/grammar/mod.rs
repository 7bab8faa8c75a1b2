//! Bracketed, stochastic, parametric L-systems, compiled for the GPU.

mod code;
mod parser;

use tilewood_framegraph::{Data, Diagnostic, Inputs, Interface, handles};

use self::code::{Instruction, MAX_ARGUMENTS, RuleRow};
use self::parser::Parser;

/// The limits are for all species together.
const MAX_RULES: usize = 2048;
const MAX_INSTRUCTIONS: usize = 1 << 15;

handles! {
    const HANDLES;
    const RULES: Data<RuleRow> = Data::new("rules").up_to(MAX_RULES);
    const RULE_CODE: Data<Instruction> = Data::new("rule_code").up_to(MAX_INSTRUCTIONS);
}

/// The rules and code of every species.
#[derive(Debug, Default)]
pub(crate) struct Grammars {
    rules: Vec<RuleRow>,
    code: Vec<Instruction>,
}

impl Grammars {
    /// The index that the next rule gets.
    pub fn next_rule(&self) -> u32 {
        self.rules.len() as u32
    }

    /// Adds an axiom, as a rule that needs no predecessor.
    pub fn add_axiom(&mut self, axiom: &str) -> Result<(), Diagnostic> {
        self.add(0, &[], "1", axiom, 0.0).map_err(|cause| explain("axiom", axiom, &cause))
    }

    /// Adds `A(x, y) : condition -> successor : weight`, of which only the arrow and `A` must be there.
    pub fn add_rule(&mut self, rule: &str) -> Result<(), Diagnostic> {
        self.parse_rule(rule).map_err(|cause| explain("rule", rule, &cause))
    }

    fn parse_rule(&mut self, rule: &str) -> Result<(), String> {
        let (head, body) =
            rule.split_once("->").or(rule.split_once('→')).ok_or("it has no `->`")?;
        let (predecessor, condition) = head.split_once(':').unwrap_or((head, "*"));
        let (successor, weight) = match body.rsplit_once(':') {
            Some((successor, weight)) => {
                let share = weight
                    .trim()
                    .parse()
                    .ok()
                    .filter(|share: &f32| *share > 0.0 && share.is_finite());
                (
                    successor,
                    share.ok_or(format!(
                        "the weight `{}` is not a positive number",
                        weight.trim()
                    ))?,
                )
            }
            None => (body, 0.0),
        };
        let mut characters = predecessor.trim().chars();
        let character = characters
            .next()
            .filter(|c| !"[]".contains(*c))
            .ok_or("it rewrites no symbol, or a bracket")?;
        let formals: Vec<&str> = match characters.as_str().trim() {
            "" => Vec::new(),
            list => {
                let names = list.strip_prefix('(').and_then(|list| list.strip_suffix(')'));
                names
                    .ok_or("it can rewrite only one symbol, of one character")?
                    .split(',')
                    .map(str::trim)
                    .collect()
            }
        };
        if formals.len() > MAX_ARGUMENTS
            || formals.iter().any(|name| !name.starts_with(char::is_alphabetic))
        {
            return Err(format!("its predecessor takes up to {MAX_ARGUMENTS} parameter names"));
        }
        let condition = if condition.trim() == "*" { "1" } else { condition };
        self.add(parser::symbol(character, formals.len()), &formals, condition, successor, weight)
    }

    fn add(
        &mut self,
        symbol: u32,
        formals: &[&str],
        condition_text: &str,
        word: &str,
        weight: f32,
    ) -> Result<(), String> {
        let condition = self.code.len() as u32;
        Parser::new(condition_text, formals, &mut self.code).condition()?;
        let successor = self.code.len() as u32;
        let length = Parser::new(word, formals, &mut self.code).word()?;
        self.rules.push(RuleRow { symbol, condition, successor, length, weight });
        if self.rules.len() > MAX_RULES || self.code.len() > MAX_INSTRUCTIONS {
            return Err(format!(
                "the species pass the limit of {MAX_RULES} rules or {MAX_INSTRUCTIONS} operations in all"
            ));
        }
        Ok(())
    }

    pub fn declare(interface: &mut Interface) {
        let module = interface.declare(HANDLES).module("vegetation");
        code::declare(module);
        module
            .integer("MAX_RULES", MAX_RULES as u32)
            .integer("MAX_INSTRUCTIONS", MAX_INSTRUCTIONS as u32);
    }

    pub fn upload(&self, inputs: &mut Inputs) {
        RULES.set(inputs, &self.rules);
        RULE_CODE.set(inputs, &self.code);
    }
}

fn explain(kind: &str, text: &str, cause: &str) -> Diagnostic {
    let shown: String = text.chars().take(80).collect();
    Diagnostic::new(format!("{kind} `{shown}`: {cause}"))
        .help("a rule reads like `A(x,y) : y <= 3 -> F(x)[+A(x*2,x+y)] : 0.5`")
}

#[cfg(test)]
mod tests {
    use proptest::prelude::*;

    use super::*;

    #[test]
    fn each_mistake_is_named() {
        for (rule, cause) in [
            ("F -> F[+F", "never closed"),
            ("F -> F]F[", "closes nothing"),
            ("A(x) -> F(x/0)", "division by zero"),
            ("A(x) -> F(y)", "`y` is not a parameter"),
            ("A(x) : x > -> F", "a value is missing"),
            ("A -> F(1,2,3,4,5)", "more than 3"),
            ("A -> F(min(1))", "two values"),
            ("A -> F : 0", "weight"),
            ("AB -> F", "one symbol"),
            ("F = FF", "no `->`"),
            (&format!("A -> F({}1)", "-".repeat(9999)), "nests deeper"),
        ] {
            let error = Grammars::default().add_rule(rule).unwrap_err().to_string();
            assert!(error.contains(cause), "{error}");
        }
    }

    proptest! {
        #![proptest_config(ProptestConfig { rng_seed: proptest::test_runner::RngSeed::Fixed(2), ..Default::default() })]

        #[test]
        fn any_text_is_either_refused_or_gives_code_that_ends(text in r"[AFx\[\]()+*/^,:<0-9. é-]{0,24}") {
            let mut grammars = Grammars::default();
            if grammars.add_rule(&format!("A(x) -> {text}")).is_ok() {
                prop_assert_eq!(grammars.code.last().map(|last| last.op), Some(0));
            }
        }
    }
}
