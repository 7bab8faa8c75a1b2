//! The stack code that rules compile to. `vegetation/grammar.wgsl` runs it.

use tilewood_framegraph::{HostModule, gpu_struct};

/// The parameters in one cell of a word. A module with more goes on in further cells.
pub(super) const MAX_ARGUMENTS: usize = 3;
pub(super) const MAX_PARAMETERS: usize = 12;
/// The modules in both contexts of one rule.
pub(super) const MAX_CONTEXT: usize = 16;
pub(super) const MAX_STACK: usize = 16;
pub(super) const NO_RULE: u32 = u32::MAX;

/// A symbol is a module's code, with its number of parameters above this bit.
const ARITY_SHIFT: u32 = 24;
/// Marks the symbols that contexts skip.
pub(super) const IGNORED: u32 = 1 << 30;
/// The code of a module of one character is that character. These come after every character.
pub(super) const CUT: u32 = char::MAX as u32 + 1;
pub(super) const CONTINUATION: u32 = (CUT + 1) | IGNORED;
pub(super) const FIRST_LONG_NAME: u32 = CUT + 2;

/// The features of a grammar, each of which costs derivation some work.
pub(super) const HAS_CONTEXTS: u32 = 1;
pub(super) const HAS_CUTS: u32 = 2;
pub(super) const HAS_CONTINUATIONS: u32 = 4;

/// The symbols that only the solid turtle follows.
pub(super) const TURNS_IN_SPACE: [(&str, char); 5] = [
    ("PITCH_DOWN", '&'),
    ("PITCH_UP", '^'),
    ("ROLL_LEFT", '\\'),
    ("ROLL_RIGHT", '/'),
    ("LEVEL", '$'),
];

pub(super) fn symbol(code: u32, arity: usize) -> u32 {
    code | (arity as u32) << ARITY_SHIFT
}

pub(super) fn code_of(symbol: u32) -> u32 {
    symbol & ((1 << ARITY_SHIFT) - 1)
}

/// The operand that fetches a parameter of one of the modules that a rule has matched: the
/// predecessor, then the left context and the right, each from the nearest module on.
pub(super) fn parameter(place: usize, index: usize) -> u32 {
    (place * MAX_PARAMETERS + index) as u32
}

macro_rules! operations {
    ($($name:ident takes $operands:literal),*) => {
        #[derive(Clone, Copy, Debug, PartialEq, Eq)]
        pub(super) enum Op { $($name),* }

        impl Op {
            const ALL: &[Self] = &[$(Self::$name),*];

            /// How many values it takes from the stack.
            pub fn operands(self) -> usize {
                match self { $(Self::$name => $operands),* }
            }
        }
    };
}

operations!(End takes 0, Emit takes 0, Number takes 0, Argument takes 0,
    Negate takes 1, Not takes 1, Sqrt takes 1, Sin takes 1, Cos takes 1, Floor takes 1,
    Add takes 2, Subtract takes 2, Multiply takes 2, Divide takes 2, Power takes 2,
    Less takes 2, AtMost takes 2, Greater takes 2, AtLeast takes 2, Equal takes 2, Unequal takes 2,
    And takes 2, Or takes 2, Min takes 2, Max takes 2, Random takes 2,
    Left takes 0, Right takes 0);

gpu_struct! {
    /// One step of code. `operand` is a number's bits, a [`parameter`] or a symbol.
    pub(crate) struct Instruction {
        pub op: u32,
        pub operand: u32,
    }

    pub(crate) struct RuleRow {
        pub symbol: u32,
        /// Where the code of its condition and of its successor starts.
        pub condition: u32,
        pub successor: u32,
        /// The cells that its successor fills.
        pub length: u32,
        /// Its share among the rules that match; 0 if it applies outright.
        pub weight: f32,
        /// Where the symbols that it needs to its `Left` and `Right` start.
        pub context: u32,
        /// The next rule for the same symbol.
        pub next: u32,
    }
}

pub(crate) fn declare(module: &mut HostModule) {
    for op in Op::ALL {
        module.integer(&format!("OP_{op:?}").to_uppercase(), *op as u32);
    }
    module.integer("MAX_ARGUMENTS", MAX_ARGUMENTS as u32).integer("MAX_STACK", MAX_STACK as u32);
    module.integer("ARITY_SHIFT", ARITY_SHIFT).structure::<Instruction>().structure::<RuleRow>();
    for (name, value) in [
        ("MAX_PARAMETERS", MAX_PARAMETERS as u32),
        ("MAX_CONTEXT", MAX_CONTEXT as u32),
        ("SYMBOL_IGNORED", IGNORED),
        ("SYMBOL_CUT", CUT),
        ("SYMBOL_CONTINUATION", CONTINUATION),
        ("HAS_CONTEXTS", HAS_CONTEXTS),
        ("HAS_CUTS", HAS_CUTS),
    ] {
        module.integer(name, value);
    }
    let turtle = [
        ("FORWARD", 'F'),
        ("SKIP", 'f'),
        ("LEFT", '+'),
        ("RIGHT", '-'),
        ("ABOUT", '|'),
        ("PUSH", '['),
        ("POP", ']'),
        ("WIDTH", '!'),
        ("BUD", '@'),
        ("PAINT", '\''),
        ("TROPISM", '~'),
    ];
    for (name, character) in turtle.into_iter().chain(TURNS_IN_SPACE) {
        module.integer(&format!("SYMBOL_{name}"), character.into());
    }
}
