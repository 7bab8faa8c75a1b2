// The world texture for nodes that change it, and the marks that tell other nodes where.

#import "world/tile.wgsl"

var tiles: texture_storage_2d<r32uint, read_write>;
// For each block: the last tick in which something in it changed or could have.
// Invocations that write the same mark all write the same value.
var stirred_at: texture_storage_2d<r32uint, write>;
// For each block: the last run that changed a tile in it, and the last that changed a wall.
var<storage, read_write> changed_in: array<atomic<u32>>;
var<storage, read_write> walls_changed_in: array<atomic<u32>>;

fn load_tile(position: vec2i) -> Tile {
    return textureLoad(tiles, texel_of(position)).x;
}

fn store_tile(position: vec2i, tile: Tile) {
    textureStore(tiles, texel_of(position), vec4u(tile));
}

// Keeps the block and its neighbours awake.
fn stir(position: vec2i) {
    textureStore(stirred_at, block_texel(position), vec4u(clock.tick));
}

fn mark_changed(position: vec2i) {
    atomicStore(&changed_in[block_index(position)], clock.run);
}

fn change_tile(position: vec2i, before: Tile, after: Tile) {
    if after != before {
        store_tile(position, after);
        stir(position);
        mark_changed(position);
        if wall_of(after) != wall_of(before) {
            atomicStore(&walls_changed_in[block_index(position)], clock.run);
        }
    }
}

// Puts a tile of a newly loaded chunk in place.
fn place_tile(position: vec2i, tile: Tile) {
    store_tile(position, tile);
    if all((position & vec2i(BLOCK - 1)) == vec2i(0)) {
        stir(position);
        mark_changed(position);
    }
}
