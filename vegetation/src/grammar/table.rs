//! Lays grammars out in the two buffers that the GPU derives from.

use std::collections::{BTreeSet, HashMap};

use tilewood_framegraph::{Data, Diagnostic, Inputs, Interface, handles};

use super::code::{self, CONTINUATION, CUT, Instruction, MAX_ARGUMENTS, NO_RULE, Op, RuleRow};
use super::expression::{Expression, number};
use super::{Grammar, Module, Rule};

/// The limits are for all species together.
const MAX_RULES: usize = 4096;
const MAX_INSTRUCTIONS: usize = 1 << 16;

handles! {
    const HANDLES;
    const RULES: Data<RuleRow> = Data::new("rules").up_to(MAX_RULES);
    const RULE_CODE: Data<Instruction> = Data::new("rule_code").up_to(MAX_INSTRUCTIONS);
}

/// Where one grammar is in the table.
#[derive(Clone, Copy, Debug)]
pub(crate) struct RuleSpan {
    /// The axiom's rule; or if it has `features`, a tripwire that the axiom's follows.
    pub first: u32,
    /// The rules after the axiom's.
    pub count: u32,
    pub features: u32,
}

/// The rules and code of every species.
#[derive(Debug, Default)]
pub(crate) struct RuleTable {
    rules: Vec<RuleRow>,
    code: Vec<Instruction>,
}

impl RuleTable {
    pub fn add(&mut self, grammar: &Grammar) -> Result<RuleSpan, Diagnostic> {
        let (first, first_instruction) = (self.rules.len(), self.code.len());
        let copies = copying_rules(grammar);
        let mut rules: Vec<&Rule> = grammar.rules.iter().chain(&copies).collect();
        rules.sort_by_key(|rule| !rule.has_context());
        let has_contexts = rules.iter().any(|rule| rule.has_context());
        let has_cuts = grammar.modules().any(|module| module.code == CUT);
        let features = (u32::from(has_contexts) * code::HAS_CONTEXTS)
            | (u32::from(has_cuts) * code::HAS_CUTS)
            | (u32::from(!copies.is_empty()) * code::HAS_CONTINUATIONS);

        let ignored = has_contexts.then_some(&grammar.ignored);
        let mut writer = Writer { table: self, ignored };
        if features != 0 {
            writer.tripwire();
        }
        writer.axiom(&grammar.axiom);
        let mut latest = HashMap::new();
        for rule in &rules {
            let index = writer.table.rules.len();
            writer.rule(rule);
            if let Some(earlier) = latest.insert(rule.symbol, index) {
                writer.table.rules[earlier].next = index as u32;
            }
        }

        if self.rules.len() > MAX_RULES || self.code.len() > MAX_INSTRUCTIONS {
            self.rules.truncate(first);
            self.code.truncate(first_instruction);
            return Err(Diagnostic::new(format!(
                "the species pass the limit of {MAX_RULES} rules or {MAX_INSTRUCTIONS} operations in all"
            )));
        }
        Ok(RuleSpan { first: first as u32, count: rules.len() as u32, features })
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

/// The GPU copies one cell where no rule applies, so a module of several gets a last rule that
/// rewrites it to itself.
fn copying_rules(grammar: &Grammar) -> Vec<Rule> {
    let wide = grammar.modules().filter(|module| cells(module) > 1);
    let kinds: BTreeSet<_> = wide.map(|module| (module.code, module.arguments.len())).collect();
    let copy = |(code, arity)| {
        let arguments = (0..arity).map(|index| vec![(Op::Argument, code::parameter(0, index))]);
        Rule {
            symbol: code::symbol(code, arity),
            left: Vec::new(),
            right: Vec::new(),
            condition: number(1.0),
            successor: vec![Module { code, arguments: arguments.collect() }],
            weight: 0.0,
        }
    };
    kinds.into_iter().map(copy).collect()
}

fn cells(module: &Module) -> usize {
    module.arguments.len().div_ceil(MAX_ARGUMENTS).max(1)
}

/// For each module of a word, how many cells ahead its partner is if it is a bracket.
fn partners(word: &[Module]) -> Vec<Option<f32>> {
    let (mut distances, mut open, mut cell) = (vec![None; word.len()], Vec::new(), 0);
    for (index, module) in word.iter().enumerate() {
        if module.code == u32::from('[') {
            open.push((index, cell));
        } else if let Some((opening, its_cell)) = open.pop_if(|_| module.code == u32::from(']')) {
            let distance = (cell - its_cell) as f32;
            (distances[opening], distances[index]) = (Some(distance), Some(-distance));
        }
        cell += cells(module);
    }
    distances
}

struct Writer<'a> {
    table: &'a mut RuleTable,
    /// Only a grammar with contexts marks what they skip, and links its brackets.
    ignored: Option<&'a BTreeSet<u32>>,
}

impl Writer<'_> {
    fn here(&self) -> u32 {
        self.table.code.len() as u32
    }

    fn write(&mut self, steps: &[(Op, u32)]) {
        let instructions =
            steps.iter().map(|&(op, operand)| Instruction { op: op as u32, operand });
        self.table.code.extend(instructions);
    }

    /// Writes steps and their end, and returns where they start.
    fn routine(&mut self, steps: &[(Op, u32)]) -> u32 {
        let start = self.here();
        self.write(steps);
        self.write(&[(Op::End, 0)]);
        start
    }

    /// Shaders from before there were features take this for the axiom. It makes no word, and
    /// raises two faults at once, which [`Growth`](crate::Growth) knows them by.
    fn tripwire(&mut self) {
        let [zero, negative] = [0.0, -1.0].map(|value: f32| (Op::Number, value.to_bits()));
        let successor = self.routine(&[negative, (Op::Sqrt, 0), zero, (Op::Divide, 0)]);
        self.table.rules.push(RuleRow { successor, ..bytemuck::Zeroable::zeroed() });
    }

    fn axiom(&mut self, word: &[Module]) {
        let (successor, length) = self.word(word);
        let context = self.routine(&[]);
        self.table.rules.push(RuleRow {
            successor,
            length,
            context,
            ..bytemuck::Zeroable::zeroed()
        });
    }

    fn rule(&mut self, rule: &Rule) {
        let left = rule.left.iter().map(|&symbol| (Op::Left, symbol));
        let right = rule.right.iter().map(|&symbol| (Op::Right, symbol));
        let context = self.routine(&left.chain(right).collect::<Expression>());
        let condition = self.routine(&rule.condition);
        let (successor, length) = self.word(&rule.successor);
        let (symbol, weight, next) = (self.marked(rule.symbol), rule.weight, NO_RULE);
        self.table.rules.push(RuleRow {
            symbol,
            condition,
            successor,
            length,
            weight,
            context,
            next,
        });
    }

    /// Returns where its code starts, and how many cells that fills.
    fn word(&mut self, word: &[Module]) -> (u32, u32) {
        let start = self.here();
        for (module, partner) in word.iter().zip(partners(word)) {
            let mut symbol = self.marked(code::symbol(module.code, module.arguments.len()));
            if let Some(distance) = partner.filter(|_| self.ignored.is_some()) {
                self.write(&number(distance));
                self.write(&[(Op::Emit, module.code)]);
                continue;
            }
            let mut arguments = module.arguments.iter();
            for _ in 0..cells(module) {
                arguments.by_ref().take(MAX_ARGUMENTS).for_each(|argument| self.write(argument));
                self.write(&[(Op::Emit, std::mem::replace(&mut symbol, CONTINUATION))]);
            }
        }
        self.write(&[(Op::End, 0)]);
        (start, word.iter().map(cells).sum::<usize>() as u32)
    }

    fn marked(&self, symbol: u32) -> u32 {
        let code = code::code_of(symbol);
        let is_ignored = code != CUT && self.ignored.is_some_and(|codes| codes.contains(&code));
        symbol | (u32::from(is_ignored) * code::IGNORED)
    }
}
