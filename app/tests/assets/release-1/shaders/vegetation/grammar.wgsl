// Runs the stack code of L-system rules.

#import "shared/random.wgsl"
#import "vegetation/sites.wgsl"

var<storage, read> rules: array<RuleRow>;
var<storage, read> rule_code: array<Instruction>;
var<storage, read_write> words: array<Module>;

var<private> faults: u32;

const NO_RULE = 0xffffffffu;
const HUGE = 1e18;

fn power(base: f32, exponent: f32) -> f32 {
    let magnitude = select(pow(abs(base), exponent), f32(exponent == 0.0), base == 0.0);
    return select(magnitude, -magnitude, base < 0.0 && abs(exponent) % 2.0 == 1.0);
}

// `b` is the top of the stack, and `a` lies under it.
fn operate(op: u32, a: f32, b: f32) -> f32 {
    switch op {
        case OP_NEGATE: { return -b; }
        case OP_NOT: { return f32(b == 0.0); }
        case OP_SQRT: {
            faults |= select(0u, NOT_A_NUMBER, b < 0.0);
            return sqrt(abs(b));
        }
        case OP_SIN: { return sin(radians(b)); }
        case OP_COS: { return cos(radians(b)); }
        case OP_FLOOR: { return floor(b); }
        case OP_ADD: { return a + b; }
        case OP_SUBTRACT: { return a - b; }
        case OP_MULTIPLY: { return a * b; }
        case OP_DIVIDE: {
            faults |= select(0u, DIVISION_BY_ZERO, b == 0.0);
            return a / select(b, 1.0, b == 0.0);
        }
        case OP_POWER: { return power(a, b); }
        case OP_LESS: { return f32(a < b); }
        case OP_ATMOST: { return f32(a <= b); }
        case OP_GREATER: { return f32(a > b); }
        case OP_ATLEAST: { return f32(a >= b); }
        case OP_EQUAL: { return f32(a == b); }
        case OP_UNEQUAL: { return f32(a != b); }
        case OP_AND: { return f32(a != 0.0 && b != 0.0); }
        case OP_OR: { return f32(a != 0.0 || b != 0.0); }
        case OP_MIN: { return min(a, b); }
        case OP_MAX: { return max(a, b); }
        default: { return random_between(a, b); }
    }
}

// Runs the code at `start` on a module's parameters. A condition returns its value; a successor
// writes its symbols to `words`, from `destination` on.
fn run(start: u32, module_in: Module, destination: u32) -> f32 {
    var arguments = module_in.arguments;
    // The first place is never filled, so that `a` exists for an operation on one value.
    var stack: array<f32, MAX_STACK + 1>;
    var top = 0u;
    var written = destination;
    for (var at = start; rule_code[at].op != OP_END; at++) {
        let instruction = rule_code[at];
        if instruction.op == OP_EMIT {
            words[written] = Module(instruction.operand, array(stack[1], stack[2], stack[3]));
            written++;
            top = 0u;
        } else if instruction.op <= OP_ARGUMENT {
            top++;
            stack[top] = select(bitcast<f32>(instruction.operand), arguments[instruction.operand % MAX_ARGUMENTS], instruction.op == OP_ARGUMENT);
        } else {
            let value = operate(instruction.op, stack[top - 1u], stack[top]);
            top -= u32(instruction.op >= OP_ADD);
            faults |= select(NOT_A_NUMBER, 0u, abs(value) < HUGE);
            stack[top] = value;
        }
    }
    return stack[top];
}

// The rule that rewrites a module: the first that matches outright, or else a draw among the weighted.
fn choose_rule(first: u32, count: u32, module_in: Module) -> u32 {
    var chosen = NO_RULE;
    var total = 0.0;
    for (var index = first; index < first + count; index++) {
        if rules[index].symbol == module_in.symbol && run(rules[index].condition, module_in, 0u) != 0.0 {
            let weight = rules[index].weight;
            if weight == 0.0 {
                return select(chosen, index, chosen == NO_RULE);
            }
            total += weight;
            chosen = select(chosen, index, random() * total <= weight);
        }
    }
    return chosen;
}
