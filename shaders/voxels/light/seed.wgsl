// Resets a chunk's light to its sources (thesis 4.3, steps 1 and 2): each block's own glow, and
// daylight, which comes straight down and loses only what the blocks on its way take.

#import "voxels/light/summary.wgsl"
#import "voxels/traits.wgsl"
#import "voxels/volume.wgsl"

struct Params { level: u32 }

var<uniform> params: Params;
var cells: texture_storage_2d_array<r32uint, read_write>;
var<storage> jobs: array<ChunkJob>;
var<storage, read_write> summaries: array<atomic<u32>>;

@compute @workgroup_size(2)
fn forget(@builtin(global_invocation_id) id: vec3u) {
    atomicStore(&summaries[2u * jobs[id.y].slot + id.x], 0u);
}

@compute @workgroup_size(8, 8)
fn seed(@builtin(global_invocation_id) id: vec3u) {
    let volume = volume_at(params.level);
    let job = jobs[id.z];
    let column = job.corner + vec2i(id.xy);
    var daylight = FULL_LIGHT;
    var summary = vec2u(0u);
    for (var y = volume.side * SECTIONS - 1; y >= 0; y--) {
        let before = textureLoad(cells, column, y).r;
        let traits = traits_of(block_in(before));
        daylight -= min(daylight, traits.dimming << volume.level);
        let cell =
            block_in(before) | (traits.dimming << 12u) | traits.glow | (daylight << LIGHT_SHIFTS.a);
        if cell != before {
            textureStore(cells, column, y, vec4u(cell));
        }

        let is_open = traits.dimming < FULL_LIGHT;
        let found = vec2u(
            (u32(traits.look != LOOK_INVISIBLE) << SHOWING) | (u32(traits.glow != 0u) << GLOWING),
            (u32(is_open) << OPEN) | (u32(is_open && daylight < FULL_LIGHT) << SHADED),
        );
        summary |= found << vec2u((u32(y) << volume.level) / WIDTH);
    }
    atomicOr(&summaries[2u * job.slot], summary.x);
    atomicOr(&summaries[2u * job.slot + 1u], summary.y);
}
