// Finds the sections of each job whose light can rise above its seed: those with shade, and open
// ones within reach of a lamp. The open sky and solid rock, which are most of a chunk, are left
// out.

#import "voxels/light/summary.wgsl"
#import "voxels/volume.wgsl"

struct Params { level: u32 }

var<uniform> params: Params;
var<storage> jobs: array<ChunkJob>;
var<storage> summaries: array<u32>;
var<storage, read_write> spreading_sections: array<u32>;

@compute @workgroup_size(1)
fn plan(@builtin(global_invocation_id) id: vec3u) {
    let volume = volume_at(params.level);
    let job = jobs[id.x];
    var glowing = 0u;
    for (var index = 0; index < 9; index++) {
        let step = vec2i(index % 3, index / 3) - 1;
        if has_neighbour(job, step) {
            let slot = wrapped(job.corner / volume.side + step, volume.slots_across);
            glowing |= sections_in(summaries[2 * (slot.y * volume.slots_across + slot.x)], GLOWING);
        }
    }
    let own = summaries[2u * job.slot + 1u];
    let near_lamps = glowing | (glowing << 1u) | (glowing >> 1u);
    spreading_sections[id.x] = sections_in(own, SHADED) | (sections_in(own, OPEN) & near_lamps);
}
