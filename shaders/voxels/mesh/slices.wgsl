// A chunk is meshed in slices: the faces of one facing, in one plane of one section.

#import "voxels/quad.wgsl"

const SECTION_SLICES = FACINGS * WIDTH;
const CHUNK_SLICES = SECTION_SLICES * SECTIONS;

// Where `face_rows` has a row, as two masks of sixteen cells: the faces that show, and above them
// those that may join the one before.
fn row_texel(job: u32, section: u32, slice: u32, row: u32) -> vec2u {
    return vec2u(row * SECTION_SLICES + slice, job * SECTIONS + section);
}

// This far to the right of it are the faces that show and may join the row before.
const TO_JOINS = vec2u(WIDTH * SECTION_SLICES, 0u);

// The highest section comes first, since it hides the others from most eyes.
fn slice_index(job: u32, section: u32, slice: u32) -> u32 {
    return job * CHUNK_SLICES + (SECTIONS - 1u - section) * SECTION_SLICES + slice;
}
