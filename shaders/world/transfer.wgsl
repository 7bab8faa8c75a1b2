// Copies chunks between the world texture and the host.

#import "world/tiles.wgsl"

var<uniform> manifest: Manifest;
var<storage, read> incoming_tiles: array<Tile>;
var<storage, read_write> outgoing_tiles: array<Tile>;

// A stored shade is relative to its position's, which makes it zero for every tile that has not
// moved, and lets chunks compress. Doing this twice gives the layer back.
fn toggle_shade(layer: Layer, position: vec2i) -> Layer {
    return layer ^ select(0u, shade_at(position) << LEVEL_SHIFT, is_firm(layer));
}

fn toggle_shades(block: Layer, wall: Layer, position: vec2i) -> Tile {
    return make_tile(toggle_shade(block, position), toggle_shade(wall, position));
}

fn packed_index(id: vec3u) -> u32 {
    return (id.z * CHUNK + id.y) * CHUNK + id.x;
}

@compute @workgroup_size(8, 8)
fn store(@builtin(global_invocation_id) id: vec3u) {
    let position = manifest.departures[id.z].xy * CHUNK + vec2i(id.xy);
    let tile = load_tile(position);
    // Plants are stored as branches, with the chunk that they are rooted in.
    let wall = select(wall_of(tile), AIR, is_open_wall(wall_of(tile)));
    outgoing_tiles[packed_index(id)] = toggle_shades(block_of(tile), wall, position);
}

@compute @workgroup_size(8, 8)
fn restore(@builtin(global_invocation_id) id: vec3u) {
    let position = manifest.arrivals[id.z].xy * CHUNK + vec2i(id.xy);
    let tile = incoming_tiles[packed_index(id)];
    place_tile(position, toggle_shades(block_of(tile), wall_of(tile), position));
}
