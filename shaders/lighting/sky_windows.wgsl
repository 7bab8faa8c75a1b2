// Lists the windows of the backdrop that show through the shaded tiles.

#import "lighting/windows.wgsl"

var<uniform> view: View;
var shaded: texture_storage_2d<rgba8unorm, read>;
var windows: texture_storage_2d<r32uint, write>;
var<storage, read_write> window_groups: array<atomic<u32>, 3>;

fn tile_under(pixel: vec2u) -> vec2i {
    return vec2i((pixel + view.offset) / view.zoom);
}

@compute @workgroup_size(8, 8)
fn list_windows(@builtin(global_invocation_id) id: vec3u) {
    let corner = id.xy * WINDOW * BACKDROP_CELL;
    let first = tile_under(corner);
    let last = tile_under(min(corner + WINDOW * BACKDROP_CELL, view.screen) - 1u);
    if any(corner >= view.screen) {
        return;
    }
    var tile = first;
    var is_hidden = true;
    loop {
        is_hidden = textureLoad(shaded, tile).a == 1.0;
        continuing {
            tile = select(tile + vec2i(1, 0), vec2i(first.x, tile.y + 1), tile.x == last.x);
            break if !is_hidden || tile.y > last.y;
        }
    }
    if !is_hidden {
        let entry = atomicAdd(&window_groups[0], 1u);
        textureStore(windows, texel_at(entry), vec4u(id.x | (id.y << 16u)));
        atomicStore(&window_groups[1], 1u);
        atomicStore(&window_groups[2], 1u);
    }
}
