// What lies underground is sampled on a coarse lattice. In its texture a chunk takes one row for
// each level.

#import "host/voxels"

const LATTICE_SIDE = WIDTH / LATTICE_STEP + 1;

// A texel holds three noises to interpolate, and the lode of the cell that starts there.
//   x    above 0 in a cavern
//   y z  both 0 along the middle of a tunnel
//   w    a whole number: the lode's block,
//        and above its low byte two bits for each axis of its centre
fn lattice_texel(job: u32, point: vec2i, level: i32) -> vec2i {
    return vec2i(point.x + point.y * LATTICE_SIDE, level + i32(job) * LATTICE_LEVELS);
}

// The square of a lode's radius, and the share of its cell that it then fills on average.
const LODE_SIZE = 2;
const LODE_SHARE = 0.19;

fn pack_lode(block: u32, random_bits: u32) -> f32 {
    return f32(block | (random_bits & 0x3f00u));
}

fn lode_block(lode: f32) -> u32 {
    return u32(i32(lode)) & 0xffu;
}

fn is_in_lode(lode: f32, within_cell: vec3i) -> bool {
    let offset = within_cell - ((vec3i(i32(lode)) >> vec3u(8u, 10u, 12u)) & vec3i(3));
    return lode_block(lode) != 0u && dot(offset, offset) <= LODE_SIZE;
}
