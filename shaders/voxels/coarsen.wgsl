// Makes a chunk's coarse cells and its skyline. A cell is filled if any of its eight blocks is
// solid, so coarse ground never lies under the fine ground that it meets.

#import "voxels/look.wgsl"
#import "voxels/traits.wgsl"

var cells: texture_2d_array<u32>;
var coarse_cells: texture_storage_2d_array<r32uint, write>;
var skyline: texture_storage_2d<r32float, write>;
var<storage> coarsened: array<ChunkJob>;

// With fewer leaves than this a cell is open, so that crowns keep their size.
const CROWN_LEAVES = 3u;

struct Choice {
    block: u32,
    casts_shadow: bool,
}

// Of each family the highest block wins, since land is mostly seen from above.
fn choose(column: vec2i, bottom: i32) -> Choice {
    var solid = AIR;
    var leaf = AIR;
    var translucent = AIR;
    var leaves = 0u;
    var index = 0;
    loop {
        let block = block_in(
            textureLoad(
                cells,
                column + vec2i(index & 1, (index >> 1u) & 1),
                bottom + (index >> 2u),
                0,
            ).r,
        );
        let look = traits_of(block).look;
        solid = select(solid, block, look == LOOK_SOLID);
        leaf = select(leaf, block, look == LOOK_LEAVES);
        translucent = select(translucent, block, is_translucent(look));
        leaves += u32(look == LOOK_LEAVES);
        continuing {
            index++;
            break if index == 8;
        }
    }
    let opaque = select(solid, leaf, leaves >= CROWN_LEAVES || (leaves > 0u && solid != AIR));
    return Choice(select(opaque, translucent, opaque == AIR), opaque != AIR);
}

@compute @workgroup_size(WIDTH / 2, WIDTH / 2)
fn coarsen(@builtin(global_invocation_id) id: vec3u) {
    let job = coarsened[id.z];
    let column = job.home * (WIDTH / 2) + vec2i(id.xy);
    var top = 0;
    for (var y = 0; y < HEIGHT / 2; y++) {
        let choice = choose(job.corner + 2 * vec2i(id.xy), 2 * y);
        textureStore(coarse_cells, column, y, vec4u(choice.block));
        top = select(top, 2 * y + 2, choice.casts_shadow);
    }
    textureStore(skyline, column, vec4f(f32(top)));
}
