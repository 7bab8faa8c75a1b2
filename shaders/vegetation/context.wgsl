// Finds a module's neighbours in the tree that a bracketed word stands for, as in section 1.8 of
// Prusinkiewicz and Lindenmayer's The Algorithmic Beauty of Plants.
//
// In a grammar with contexts each bracket knows where its partner is, so a side branch of any size
// is skipped in one step.

#import "vegetation/word.wgsl"

var<storage, read> rule_code: array<Instruction>;

// A bracket's arguments: the cells from it to its partner, and its own cell in the next word.
const TO_PARTNER = 0;
const MOVED_TO = 1;
const NOT_MOVED = -1.0;

fn partner_of(bracket: u32) -> u32 {
    return u32(i32(bracket) + i32(words[bracket].arguments[TO_PARTNER]));
}

// Whether the symbols listed at `start` lie round `matched[0]`. It fills the rest of `matched`.
fn has_context(start: u32, word: Room) -> bool {
    var left_and_right = vec2u(matched[0]);
    var found = 0u;
    var wanted = rule_code[start];
    while wanted.op != OP_END {
        let is_right = wanted.op == OP_RIGHT;
        var cell = select(left_and_right.x - 1u, left_and_right.y + 1u, is_right);
        if cell - word.start >= word.size {
            break;
        }
        let symbol = words[cell].symbol;
        // The left context goes on in the parent branch, and a wanted `]` skips to a branch's end.
        let is_passed = (symbol & SYMBOL_IGNORED) != 0u
            || select(symbol == SYMBOL_PUSH, wanted.operand == SYMBOL_POP, is_right);
        if symbol == wanted.operand {
            found++;
            matched[found] = cell;
            wanted = rule_code[start + found];
        } else if rise_of(symbol) == select(-1, 1, is_right) {
            cell = partner_of(cell);
        } else if !is_passed {
            break;
        }
        left_and_right = select(left_and_right, vec2u(cell), vec2(!is_right, is_right));
    }
    return wanted.op == OP_END;
}

// Tells the copies of the brackets in some cells where their partners have gone.
fn relink_brackets(first: u32, end: u32) {
    for (var cell = first; cell < end; cell++) {
        let moved_to = words[cell].arguments[MOVED_TO];
        if rise_of(words[cell].symbol) != 0 && moved_to != NOT_MOVED {
            let distance = words[partner_of(cell)].arguments[MOVED_TO] - moved_to;
            words[u32(moved_to)].arguments[TO_PARTNER] = distance;
        }
    }
}
