// A word is a row of cells. Each holds a module, or further parameters of the one before it.

#import "vegetation/sites.wgsl"

var<storage, read_write> words: array<Module>;

// The cells of the predecessor that a rule is tried on, and then of the modules in its contexts.
var<private> matched: array<u32, 1 + MAX_CONTEXT>;

fn code_of(symbol: u32) -> u32 {
    return symbol & ((1u << ARITY_SHIFT) - 1u);
}

// 1 for `[`, -1 for `]`, and otherwise 0.
fn rise_of(symbol: u32) -> i32 {
    return i32(code_of(symbol) == SYMBOL_PUSH) - i32(code_of(symbol) == SYMBOL_POP);
}

fn matched_parameter(operand: u32) -> f32 {
    let index = operand % MAX_PARAMETERS;
    let cell = matched[operand / MAX_PARAMETERS] + index / MAX_ARGUMENTS;
    return words[cell].arguments[index % MAX_ARGUMENTS];
}
