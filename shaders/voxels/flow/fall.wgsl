// Lets what nothing holds fall by one block. An invocation owns a column and goes up it, so a stack
// falls as one body. Sand also sinks through liquids.

#import "voxels/flow/pair.wgsl"

// For each column, a bit for each cell that a block has just fallen from.
var airborne: texture_storage_2d_array<r32uint, write>;

@compute @workgroup_size(8, 8)
fn fall(@builtin(global_invocation_id) id: vec3u) {
    let job = flowed[id.z];
    let column = column_of(job, id.x, id.y);
    // Whatever stands on an awake section may come down, however high it reaches.
    let bottom = max(i32(firstTrailingBit(job.sections)) * WIDTH, 1);
    var below = block_in(textureLoad(cells, column, bottom - 1).r);
    var traits_below = traits_of(below);
    var changed = 0u;

    for (var word = 0; word < HEIGHT / 32; word++) {
        var fallen = 0u;
        for (var y = max(32 * word, bottom); y < 32 * word + 32; y++) {
            let block = block_in(textureLoad(cells, column, y).r);
            let traits = traits_of(block);
            let drops = traits.motion != 0u && gives_way(below, traits_below);
            let sinks = traits.motion == FALLS && traits_below.motion == FLOWS;
            let is_uprooted = is_plant(traits.look) && below == AIR;
            if drops || sinks || is_uprooted {
                below = select(AIR, below, sinks);
                put(column, y - 1, select(block, AIR, is_uprooted));
                put(column, y, below);
                changed |= sections_of_step(y);
                fallen |= 1u << u32(y % 32);
                traits_below = traits_of(below);
            } else {
                below = block;
                traits_below = traits;
            }
        }
        textureStore(airborne, column, word, vec4u(fallen));
    }
    stir(column, changed);
}
