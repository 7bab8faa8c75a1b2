// Finds the faces that show (thesis 5.3.3), as bit masks. An invocation takes one row of cells, and
// both facings of one axis.

#import "voxels/light/summary.wgsl"
#import "voxels/look.wgsl"
#import "voxels/mesh/slices.wgsl"
#import "voxels/traits.wgsl"
#import "voxels/volume.wgsl"

struct Params { level: u32 }

var<uniform> params: Params;
var cells: texture_2d_array<u32>;
var<storage> jobs: array<ChunkJob>;
var<storage> summaries: array<u32>;
var face_rows: texture_storage_2d<r32uint, write>;

// Above and below the world is air.
fn cell_at(volume: Volume, job: ChunkJob, at: vec3i) -> u32 {
    let y = clamp(at.y, 0, volume.side * SECTIONS - 1);
    return select(AIR, textureLoad(cells, texel_of(volume, job, at.xz), y, 0).r, y == at.y);
}

// A coarse chunk's neighbour may be drawn fine, and so a little lower. Its topmost cells hide
// nothing.
fn is_hidden(volume: Volume, job: ChunkJob, block: u32, front: vec3i) -> bool {
    let cover = cell_at(volume, job, front);
    let is_beyond = volume.level == 1u && any(vec2u(front.xz) >= vec2u(u32(volume.side)));
    if is_beyond && is_solid(cover) {
        return is_solid(cell_at(volume, job, front + vec3i(0, 1, 0)));
    }
    return is_solid(cover) || block_in(cover) == block;
}

// Plants and posts stand clear of their neighbours, so their sides always show. An X has two.
fn shows(look: u32, facing: u32, hidden: bool) -> bool {
    let is_side = facing / 2u != 1u;
    let has_face = look == LOOK_POST
        || (is_side && (look == LOOK_HASH || (look == LOOK_CROSS && facing % 2u == 0u)));
    return select(has_face && (is_side || !hidden), !hidden, is_cube(look));
}

// `id` is the row and the plane, the axis and the section, and the job.
@compute @workgroup_size(64)
fn find_faces(@builtin(global_invocation_id) id: vec3u) {
    let volume = volume_at(params.level);
    let job = jobs[id.z];
    let side = u32(volume.side);
    let plane = id.x % side;
    let row = id.x / side;
    let facing = id.y % 3u * 2u;
    let section = id.y / 3u;
    let axes = axes_of(facing);
    let start =
        axes.outward * i32(plane) + axes.across * i32(row) + vec3i(0, i32(section * side), 0);
    let length = side * extractBits(sections_in(summaries[2u * job.slot], SHOWING), section, 1u);

    var showing = vec2u(0u);
    var joins_along = 0u;
    var joins_across = 0u;
    var previous = AIR;
    for (var index = 0u; index < length; index++) {
        let at = start + axes.along * i32(index);
        let block = block_in(cell_at(volume, job, at));
        let look = traits_of(block).look;
        showing |= vec2u(
            u32(shows(look, facing, is_hidden(volume, job, block, at + axes.outward))),
            u32(shows(look, facing + 1u, is_hidden(volume, job, block, at - axes.outward))),
        ) << vec2u(index);
        joins_along |= u32(is_cube(look) && block == previous) << index;
        joins_across |= u32(
            is_cube(look) && block == block_in(cell_at(volume, job, at - axes.across)),
        ) << index;
        previous = block;
    }
    for (var way = 0u; way < 2u; way++) {
        let texel = row_texel(id.z, section, (facing + way) * WIDTH + plane, row);
        textureStore(face_rows, texel, vec4u(showing[way] | (joins_along << 16u)));
        textureStore(face_rows, texel + TO_JOINS, vec4u(showing[way] & joins_across));
    }
}
