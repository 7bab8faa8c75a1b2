// The cells at a place in a frame. Above and below the world is open sky.

#import "voxels/cell.wgsl"
#import "voxels/outlook.wgsl"

var cells: texture_2d_array<u32>;
var coarse_cells: texture_2d_array<u32>;

const OPEN_SKY = FULL_LIGHT << LIGHT_SHIFTS.a;

fn fine_cell(block: vec3i) -> u32 {
    let texel = fine_texel(block.xz + outlook.fine_slot * WIDTH);
    return select(
        textureLoad(cells, texel, clamp(block.y, 0, HEIGHT - 1), 0).r,
        OPEN_SKY,
        u32(block.y) >= HEIGHT,
    );
}

fn coarse_cell(block: vec3i) -> u32 {
    let texel = coarse_texel((block.xz + outlook.coarse_slot * WIDTH) >> vec2u(1u));
    let cell = textureLoad(coarse_cells, texel, clamp(block.y, 0, HEIGHT - 1) / 2, 0).r;
    return select(cell, OPEN_SKY, u32(block.y) >= HEIGHT);
}
