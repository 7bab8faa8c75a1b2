//! The stack code that rules compile to. `vegetation/grammar.wgsl` runs it.

use tilewood_framegraph::{HostModule, gpu_struct};

/// The most parameters that one symbol carries.
pub(crate) const MAX_ARGUMENTS: usize = 3;
pub(super) const MAX_STACK: usize = 16;
/// A symbol is its character, with its number of parameters above this bit.
pub(super) const ARITY_SHIFT: u32 = 24;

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
    And takes 2, Or takes 2, Min takes 2, Max takes 2, Random takes 2);

gpu_struct! {
    /// One step of code. `operand` is a number's bits, an argument's index or a symbol.
    pub(crate) struct Instruction {
        pub op: u32,
        pub operand: u32,
    }

    pub(crate) struct RuleRow {
        pub symbol: u32,
        /// Where the code of its condition and of its successor starts.
        pub condition: u32,
        pub successor: u32,
        /// The symbols in its successor.
        pub length: u32,
        /// Its share among the rules that match; 0 if it applies outright.
        pub weight: f32,
    }
}

pub(crate) fn declare(module: &mut HostModule) {
    for op in Op::ALL {
        module.integer(&format!("OP_{op:?}").to_uppercase(), *op as u32);
    }
    module.integer("MAX_ARGUMENTS", MAX_ARGUMENTS as u32).integer("MAX_STACK", MAX_STACK as u32);
    module.integer("ARITY_SHIFT", ARITY_SHIFT).structure::<Instruction>().structure::<RuleRow>();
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
    for (name, character) in turtle {
        module.integer(&format!("SYMBOL_{name}"), character.into());
    }
}
