// Draws the near plants, part by part.

#import "landscape/plants/instance.wgsl"
#import "landscape/plants/part.wgsl"
#import "landscape/plants/sunlit.wgsl"
#import "landscape/surface.wgsl"

var mesh_list: texture_2d<u32>;
var part_orders: texture_2d_array<u32>;

struct Fragment {
    @builtin(position) position: vec4f,
    // `z` is its share of the sun.
    @location(0) uv: vec3f,
    // `a` is the texture's level.
    @location(1) @interpolate(flat, either) color: vec4f,
    @location(2) @interpolate(flat, either) paint: u32,
}

@vertex
fn place(@builtin(vertex_index) index: u32, @builtin(instance_index) instance: u32) -> Fragment {
    let plant = instance_in(mesh_list, instance, instance + 1u);
    let axis = vec2f(cos(yaw_of(plant)), sin(yaw_of(plant)));
    let turning = mat3x3f(axis.x, 0.0, axis.y, 0.0, 1.0, 0.0, -axis.y, 0.0, axis.x);
    let eye = (outlook.eye - plant.root) * turning / max(plant.size, 1e-3);
    let side = i32(round(atan2(eye.z, eye.x + 1e-6) * VIEWS.x / TAU) + VIEWS.x) % i32(VIEWS.x);
    let rank = plant.extra * RUN + index / 4u;
    let part = textureLoad(part_orders, vec2u(rank, plant.form), side, 0).r;
    let anchor = textureLoad(parts, vec2u(part, plant.form), 0, 0).xyz;
    let to_eye = eye - anchor;
    let pixel = length(to_eye) * outlook.pixel_size;

    let corner = corner_of(plant.form, part, index % 4u, normalize(to_eye), pixel);
    // A card shrinks away from an eye that flies into it.
    let shown = select(saturate(length(to_eye) / corner.size - 0.8), 1.0, corner.paint == BARK);
    let local = mix(anchor, corner.position, shown);
    let sway = sway_of(plant, local.y / outlines[plant.form].y);
    let position = plant.root + turning * local * plant.size + sway;
    return Fragment(
        outlook.to_screen * vec4f(position, 1.0),
        vec3f(corner.uv, sun_on_leaves(turning * corner.normal)),
        vec4f(corner.color * tint_of(plant), foliage_level(corner.size, pixel)),
        corner.paint,
    );
}

@fragment
fn cover(fragment: Fragment) -> @location(0) vec4f {
    let texel = foliage_at(fragment.uv.xy, fragment.paint, fragment.color.a);
    if texel.y < CUT_OUT {
        discard;
    }
    return pack_surface(fragment.color.rgb * texel.x, fragment.uv.z);
}
