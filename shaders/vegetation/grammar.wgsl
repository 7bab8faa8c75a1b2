// Runs the stack code of L-system rules.

#import "shared/random.wgsl"
#import "vegetation/context.wgsl"

var<storage, read> rules: array<RuleRow>;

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

// Runs the code at `start` on the parameters of the matched modules. A condition returns its value;
// a successor writes its cells to `words`, from `destination` on.
fn run(start: u32, destination: u32) -> f32 {
    // The first place is never filled, so that `a` exists for an operation on one value.
    var stack: array<f32, MAX_STACK + 1>;
    var top = 0u;
    var written = destination;
    var at = start;
    for (var step = rule_code[at]; step.op != OP_END; step = rule_code[at]) {
        at++;
        if step.op == OP_EMIT {
            words[written] = Module(step.operand, array(stack[1], stack[2], stack[3]));
            written++;
            top = 0u;
            continue;
        }
        var value = bitcast<f32>(step.operand);
        if step.op <= OP_ARGUMENT {
            top++;
            if step.op == OP_ARGUMENT {
                value = matched_parameter(step.operand);
            }
        } else {
            value = operate(step.op, stack[top - 1u], stack[top]);
            top -= u32(step.op >= OP_ADD);
            faults |= select(NOT_A_NUMBER, 0u, abs(value) < HUGE);
        }
        stack[top] = value;
    }
    return stack[top];
}

fn first_rule_for(symbol: u32, candidates: Room) -> u32 {
    for (var index = candidates.start; index < candidates.start + candidates.size; index++) {
        if rules[index].symbol == symbol {
            return index;
        }
    }
    return NO_RULE;
}

// The rule that rewrites `matched[0]`: the first that matches outright, or a draw among the
// weighted. Those with a context come first, and if one of them matches the others are not tried.
fn choose_rule(candidates: Room, symbol: u32, word: Room) -> u32 {
    var chosen = NO_RULE;
    var total = 0.0;
    var is_by_context = false;
    var index = first_rule_for(symbol, candidates);
    while index != NO_RULE {
        let rule = rules[index];
        let needs_context = rule.condition > rule.context + 1u;
        let is_match = (needs_context || !is_by_context)
            && has_context(rule.context, word)
            && run(rule.condition, 0u) != 0.0;
        if is_match {
            if rule.weight == 0.0 {
                return select(chosen, index, chosen == NO_RULE);
            }
            total += rule.weight;
            chosen = select(chosen, index, random() * total <= rule.weight);
            is_by_context = needs_context;
        }
        index = rule.next;
    }
    return chosen;
}
