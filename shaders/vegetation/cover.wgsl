// The cover holds, for each tile of the world texture, a key that names the part of a plant on it.
//
// Fragments write keys with `atomicMax`. A key does not depend on where its branch is in the pool
// or on the order of drawing, so overlapping plants always have the same winner.

#import "vegetation/outline.wgsl"

struct Key {
    depth: u32,
    // From the chunk that the plant is rooted in to the tile's, each from -1 to 2.
    overhang: vec2i,
    // Its index within its chunk's range. That is never 0, which is a root, so neither is a key.
    branch: u32,
    // Which of the branch's 64 patches, each with scars of its own.
    spot: u32,
    shade: u32,
    condition: u32,
}

// The lowest bit: whether the tile's wall shows the plant, rather than something that hides it.
const IS_SHOWN = 1u;

// A patch's condition. Its scars have the bit `1 << condition` for each that it has been in.
const HEALTHY = 0u;
const BLIGHTED = 1u;
const BURNING = 2u;
const BURNT = 3u;
// Health leaves no scar, so its bit says that the patch is gone.
const GONE = 1u;

fn pack_key(key: Key) -> u32 {
    let overhang = vec2u(key.overhang + 1);
    return (key.depth << 30u) | (overhang.x << 28u) | (overhang.y << 26u) | (key.branch << 13u)
        | (key.spot << 7u) | (key.shade << 3u) | (key.condition << 1u);
}

fn unpack_key(bits: u32) -> Key {
    let overhang = vec2i(vec2u(bits >> 28u, bits >> 26u) & vec2u(3u)) - 1;
    return Key(
        bits >> 30u,
        overhang,
        (bits >> 13u) & (MAX_CHUNK_BRANCHES - 1u),
        (bits >> 7u) & 63u,
        (bits >> 3u) & 15u,
        (bits >> 1u) & 3u,
    );
}

fn cover_index(position: vec2i) -> u32 {
    return cell_index(position, 0u);
}

// Which word of `scars` holds a patch's four bits, and their shift in it.
fn scar_place(pool_index: u32, spot: u32) -> vec2u {
    return vec2u(pool_index * 8u + spot / 8u, spot % 8u * 4u);
}
