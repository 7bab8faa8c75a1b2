// What each lane of a workgroup must know of the shares of a word that come before its own: their
// length, and whether they end within a cut. Both scans have two levels, each with a barrier.

#import "vegetation/word.wgsl"

const LANES = 256u;
const ROW = 16u;

var<workgroup> lengths: array<u32, LANES>;
var<workgroup> row_lengths: array<u32, LANES / ROW>;

// The sum of `length` over the lanes before this one, and over all.
fn scan_lengths(lane: u32, length: u32) -> vec2u {
    lengths[lane] = length;
    workgroupBarrier();
    var before = 0u;
    for (var other = lane & ~(ROW - 1u); other < lane; other++) {
        before += lengths[other];
    }
    if lane % ROW == ROW - 1u {
        row_lengths[lane / ROW] = before + length;
    }
    workgroupBarrier();
    var total = 0u;
    for (var row = 0u; row < LANES / ROW; row++) {
        before += select(0u, row_lengths[row], row < lane / ROW);
        total += row_lengths[row];
    }
    return vec2u(before, total);
}

// `%` cuts off the rest of its branch. The depth of a cut is how many `]` it takes to end it.
fn cut_depth_after(depth: i32, symbol: u32) -> i32 {
    return select(i32(code_of(symbol) == SYMBOL_CUT), depth + rise_of(symbol), depth > 0);
}

// What some cells in a row do to the depth of a cut.
struct Stretch {
    // The depth of brackets at their end, and the least on the way, from that at their start.
    rise: i32,
    dip: i32,
    // The depth of a cut that starts among them, at their end.
    cut_depth: i32,
}

fn stretch_of(symbol: u32) -> Stretch {
    return Stretch(rise_of(symbol), min(rise_of(symbol), 0), cut_depth_after(0, symbol));
}

fn join(a: Stretch, b: Stretch) -> Stretch {
    let cut_depth = select(b.cut_depth, a.cut_depth + b.rise, a.cut_depth + b.dip > 0);
    return Stretch(a.rise + b.rise, min(a.dip, a.rise + b.dip), cut_depth);
}

var<workgroup> stretches: array<Stretch, LANES>;
var<workgroup> row_stretches: array<Stretch, LANES / ROW>;

// The depth of the cut that a lane's cells start in, or 0.
fn scan_cuts(lane: u32, first: u32, end: u32) -> i32 {
    var own = Stretch();
    for (var cell = first; cell < end; cell++) {
        own = join(own, stretch_of(words[cell].symbol));
    }
    stretches[lane] = own;
    workgroupBarrier();
    var in_row = Stretch();
    for (var other = lane & ~(ROW - 1u); other < lane; other++) {
        in_row = join(in_row, stretches[other]);
    }
    if lane % ROW == ROW - 1u {
        row_stretches[lane / ROW] = join(in_row, own);
    }
    workgroupBarrier();
    var above = Stretch();
    for (var row = 0u; row < lane / ROW; row++) {
        above = join(above, row_stretches[row]);
    }
    return join(above, in_row).cut_depth;
}
