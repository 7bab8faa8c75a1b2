// Finds all that hangs together with a tile, within a window round it. Each invocation of a
// workgroup has one column, as a bit a tile.

#import "world/space.wgsl"

alias Rows = vec4u;

const COLUMNS = 256u;
const ROWS = 128u;

// With an empty column at each end.
var<workgroup> piece: array<Rows, COLUMNS + 2u>;
var<workgroup> growths: atomic<u32>;
var<workgroup> growths_seen: u32;

fn shifted_up(rows: Rows) -> Rows {
    return (rows << Rows(1u)) | (Rows(0u, rows.xyz) >> Rows(31u));
}

fn shifted_down(rows: Rows) -> Rows {
    return (rows >> Rows(1u)) | (Rows(rows.yzw, 0u) << Rows(31u));
}

fn has_any(rows: Rows) -> bool {
    return any(rows != Rows(0u));
}

fn only_row(row: u32) -> Rows {
    return select(Rows(0u), Rows(1u << (row % 32u)), Rows(0u, 1u, 2u, 3u) == Rows(row / 32u));
}

fn lowest_row(rows: Rows) -> u32 {
    let firsts = firstTrailingBit(rows) + Rows(0u, 32u, 64u, 96u);
    let found = select(Rows(ROWS), firsts, rows != Rows(0u));
    return min(min(found.x, found.y), min(found.z, found.w));
}

fn without_lowest(rows: Rows) -> Rows {
    return rows & ~only_row(lowest_row(rows));
}

// The lower left tile of the window round a texel, which is given by its index.
fn window_round(index: u32) -> vec2i {
    let texel = vec2i(i32(index) % (clock.wrap + 1), i32(index) / (clock.wrap + 1));
    return tile_at_texel(texel).xy - vec2i(vec2u(COLUMNS, ROWS) / 2u);
}

// Whether a column's part of a piece may go on beyond the window.
fn is_cut_off(lane: u32, own: Rows) -> bool {
    return has_any(own & (only_row(0u) | only_row(ROWS - 1u)))
        || (has_any(own) && (lane == 0u || lane == COLUMNS - 1u));
}

// The runs of `loose` that touch `near`.
fn runs_touching(near: Rows, loose: Rows, counts_corners: bool) -> Rows {
    var before = Rows(0u);
    var grown = select(near, near | shifted_up(near) | shifted_down(near), counts_corners) & loose;
    while any(grown != before) {
        before = grown;
        grown = (grown | shifted_up(grown) | shifted_down(grown)) & loose;
    }
    return grown;
}

// This column's part of the piece that has a tile in the middle of the window.
fn flood(lane: u32, loose: Rows, counts_corners: bool) -> Rows {
    var own = (only_row(ROWS / 2u) * u32(lane == COLUMNS / 2u)) & loose;
    var seen = 0u;
    loop {
        let grown = runs_touching(piece[lane] | own | piece[lane + 2u], loose, counts_corners);
        workgroupBarrier();
        if any(grown != piece[lane + 1u]) {
            piece[lane + 1u] = grown;
            atomicAdd(&growths, 1u);
        }
        own = grown;
        workgroupBarrier();
        if lane == 0u {
            growths_seen = atomicLoad(&growths);
        }
        let now = workgroupUniformLoad(&growths_seen);
        if now == seen {
            break;
        }
        seen = now;
    }
    return own;
}
