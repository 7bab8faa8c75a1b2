// Paints one layer of the blocks' textures for each paint.

#import "host/voxels"
#import "voxels/textures/building.wgsl"
#import "voxels/textures/earth.wgsl"
#import "voxels/textures/herbs.wgsl"
#import "voxels/textures/timber.wgsl"

var<storage, read> block_paints: array<PaintRow>;
var block_textures: texture_storage_2d_array<rgba8unorm, write>;

fn opaque(color: vec3f) -> vec4f {
    return vec4f(color, 1.0);
}

// The alpha is coverage in a cut-out, opacity in glass and water, and in a solid the share that
// does not glow.
fn color_of(pattern: u32, texel: vec2i, colors: Colors) -> vec4f {
    switch pattern {
        case PATTERN_SOIL: { return opaque(soil(texel, colors)); }
        case PATTERN_TURF: { return opaque(turf(texel, colors)); }
        case PATTERN_FRINGE: { return opaque(fringe(texel, colors)); }
        case PATTERN_ROCK: { return opaque(rock(texel, colors)); }
        case PATTERN_STRATA: { return opaque(strata(texel, colors)); }
        case PATTERN_COBBLES, PATTERN_GRAVEL: {
            return opaque(stones(texel, colors, select(3, 5, pattern == PATTERN_GRAVEL)));
        }
        case PATTERN_ORE, PATTERN_CRYSTALS: {
            let color = ore(texel, colors);
            return vec4f(color.rgb, select(1.0, 1.0 - color.a, pattern == PATTERN_CRYSTALS));
        }
        case PATTERN_WATER: { return water(texel, colors); }
        case PATTERN_BARK: { return opaque(bark(texel, colors)); }
        case PATTERN_BIRCH: { return opaque(birch(texel, colors)); }
        case PATTERN_RINGS: { return opaque(rings(texel, colors)); }
        case PATTERN_RIBS: { return opaque(ribs(texel, colors)); }
        case PATTERN_LEAVES: { return leaves(texel, colors); }
        case PATTERN_NEEDLES: { return needles(texel, colors); }
        case PATTERN_PLANKS: { return opaque(planks(texel, colors)); }
        case PATTERN_BRICKS: { return opaque(masonry(texel, colors, vec2i(8, 4))); }
        case PATTERN_ASHLAR: { return opaque(masonry(texel, colors, vec2i(16, 8))); }
        case PATTERN_PANE: { return pane(texel, colors); }
        case PATTERN_LAMP: { return lamp(texel, colors); }
        case PATTERN_TUFT: { return tuft(texel, colors); }
        case PATTERN_FERN: { return fern(texel, colors); }
        case PATTERN_FLOWER: { return blooms(texel, colors, vec2f(2.1)); }
        case PATTERN_SPIKES: { return blooms(texel, colors, vec2f(1.3, 4.2)); }
        case PATTERN_EARS: { return ears(texel, colors); }
        case PATTERN_MUSHROOM: { return mushrooms(texel, colors); }
        default: { return opaque(grain(texel, colors)); }
    }
}

@compute @workgroup_size(8, 8)
fn paint_blocks(@builtin(global_invocation_id) id: vec3u) {
    let paint = block_paints[id.z];
    let colors = Colors(unpack4x8unorm(paint.main).rgb, unpack4x8unorm(paint.second).rgb);
    textureStore(
        block_textures,
        id.xy,
        id.z,
        saturate(color_of(paint.pattern, vec2i(id.xy), colors)),
    );
}
