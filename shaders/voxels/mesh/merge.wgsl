// Greedy merging on bit masks: the first face that is left grows along its row as far as it can,
// and then across rows. The file that imports this defines `take`, which gets each rectangle.

#import "voxels/light/summary.wgsl"
#import "voxels/mesh/slices.wgsl"
#import "voxels/traits.wgsl"
#import "voxels/volume.wgsl"

struct Params { level: u32 }

var<uniform> params: Params;
var cells: texture_2d_array<u32>;
var<storage> jobs: array<ChunkJob>;
var face_rows: texture_2d<u32>;

// `id` is the slice, the section and the job.
fn merge_slice(id: vec3u) {
    let volume = volume_at(params.level);
    let job = jobs[id.z];
    let facing = id.x / WIDTH;
    let plane = i32(id.x % WIDTH);
    let axes = axes_of(facing);
    let origin = axes.outward * plane + vec3i(0, i32(id.y) * volume.side, 0);
    let rows = select(0u, u32(volume.side), plane < volume.side);

    // For each of the sixteen places along a row, how many more rows earlier rectangles cover
    // there. The four bits of those numbers are in four masks, so that all count down at once.
    var covered = vec4u(0u);
    for (var row = 0u; row < rows; row++) {
        let masks = textureLoad(face_rows, row_texel(id.z, id.y, id.x, row), 0).x;
        let taken = covered.x | covered.y | covered.z | covered.w;
        covered ^= vec4u(taken)
            & ~vec4u(0u, covered.x, covered.x | covered.y, covered.x | covered.y | covered.z);

        var left = masks & 0xffffu & ~taken;
        while left != 0u {
            let first = firstTrailingBit(left);
            let width = 1u + countTrailingZeros(~((left & (masks >> 16u)) >> (first + 1u)));
            let run = ((1u << width) - 1u) << first;
            var more = 0u;
            loop {
                let next = row_texel(id.z, id.y, id.x, min(row + more + 1u, rows - 1u));
                let grows = row + more + 1u < rows
                    && (textureLoad(face_rows, next + TO_JOINS, 0).r & run) == run;
                more += u32(grows);
                continuing { break if !grows; }
            }
            covered |= ((vec4u(more) >> vec4u(0u, 1u, 2u, 3u)) & vec4u(1u)) * run;
            left &= ~run;

            let at = origin + axes.along * i32(first) + axes.across * i32(row);
            let block = block_in(textureLoad(cells, job.corner + at.xz, at.y, 0).r);
            take(Quad(
                vec3i(job.home.x, 0, job.home.y) * WIDTH + (at << vec3u(volume.level)),
                axes.outward + axes.along * i32(width) + axes.across * i32(more + 1u),
                block,
                facing,
                volume.level,
                traits_of(block).look,
            ));
        }
    }
}
