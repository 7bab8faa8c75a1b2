// Shows the automaton's leaves. A clump lends those on its tiles its material, shade and scars.

#import "vegetation/clump.wgsl"
#import "vegetation/leaves/power.wgsl"
#import "vegetation/life.wgsl"

var foliage: texture_storage_2d<r32uint, read>;
var<storage, read> lives: array<Life>;

struct Dress {
    // Whether the automaton has yet to catch up with the clump.
    is_whole: bool,
    // From 0 to 1.
    snow: f32,
}

fn dress_of(quad: Quad) -> Dress {
    let life = Life(0u, 0u, lives[quad.pool_index].pivot, lives[quad.pool_index].spin, 0u);
    let is_snowy = (quad.shape & (IS_SNOWY | HAS_LANDED)) == IS_SNOWY;
    return Dress(life.spin != CATCHING_UP, f32(snow_steps(life) * u32(is_snowy)) / f32(SNOW_STEPS));
}

fn is_in_leaf(from_origin: vec2i, identity: vec4i) -> bool {
    let position = identity.xy * CHUNK + from_origin;
    let word = textureLoad(foliage, word_texel(position)).x;
    return ((word >> shift_in_word(position)) & TOP_POWER) != 0u;
}

// On a snowy clump the top shade stands for snow.
fn shade_in(dress: Dress, leaf: Leaf) -> f32 {
    let is_snowed = leaf.exposure > 0.95 - 1.15 * dress.snow;
    let snowy = select(min(leaf.shade, (SHADES - 1.5) / SHADES), 1.0, is_snowed);
    return select(leaf.shade, snowy, dress.snow > 0.0);
}
