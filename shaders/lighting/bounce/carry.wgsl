// Carries the reflected light across the view in sixteen directions. One invocation follows one
// line of cells. Reflections are broad and soft, so these few directions leave no streaks.

#import "host/lighting"

var<uniform> cascades: Cascades;
var reflections: texture_storage_2d<rgba16float, read>;
// A picture of the view for each direction, one above the other.
var bounced_rays: texture_storage_2d<rgba16float, write>;

fn on_axis(cell: vec2i, axis: i32) -> vec2i {
    return select(cell, cell.yx, axis == 1);
}

@compute @workgroup_size(32)
fn carry(@builtin(global_invocation_id) id: vec3u, @builtin(workgroup_id) group: vec3u) {
    let direction = i32(group.y);
    let axis = direction >> 3u;
    let step = 1 - (direction & 4) / 2;
    // In half cells for each cell. Each axis takes one of the two diagonals.
    let slope = (direction & 3) - 2 + axis;
    let path = sqrt(1.0 + 0.25 * f32(slope * slope));
    let view = vec2i(textureDimensions(reflections));
    let size = on_axis(view, axis);
    // A line's steps are fixed to the world, so they stay put as the view moves.
    let phase = on_axis(cascades.origin / CELL + cascades.view_unit / 2, axis).x & 1;
    if i32(id.x) >= size.y {
        return;
    }
    var along = select(0, size.x - 1, step < 0);
    var previous_row = -99;
    var radiance = vec3f(0.0);
    loop {
        // A line that leaves the view comes in again on the other side, as a new line.
        let row = (i32(id.x) + (((along + phase) * slope) >> 1u) + size.x * size.y) % size.y;
        let cell = on_axis(vec2i(along, row), axis);
        let here = textureLoad(reflections, cell);
        // Beyond the view the world is taken to go on as it is at the border.
        radiance = select(radiance, here.rgb, abs(row - previous_row) > 1);
        let half_way = exp(-0.5 * path * here.a);
        radiance = mix(here.rgb, radiance, half_way);
        textureStore(bounced_rays, cell + vec2i(0, direction * view.y), vec4f(radiance, 1.0));
        radiance = mix(here.rgb, radiance, half_way);
        previous_row = row;
        continuing {
            along += step;
            break if along < 0 || along == size.x;
        }
    }
}
