// Lists the chosen plants. Each stands on the ground as that is drawn, however coarse it is there.

#import "landscape/ground/clipmap.wgsl"
#import "landscape/plants/planted.wgsl"

var<uniform> batch_total: u32;
var<storage> chosen: array<vec4u>;
var<storage> starts: array<vec4u>;
var near_list: texture_storage_2d<rgba32uint, write>;
var impostor_list: texture_storage_2d<rgba32uint, write>;
var caster_list: texture_storage_2d<rgba32uint, write>;

// A plant's twigs begin to show at the first of these pixels across, and all do at the second.
const TWIG_PIXELS = vec2f(400.0, 1600.0);

fn runs_of(plant: Instance) -> u32 {
    let outline = outlines[plant.form];
    let pixels = pixels_across(outline.xy * plant.size, distance(plant.root, outlook.eye));
    let twigs = saturate((pixels - TWIG_PIXELS.x) / (TWIG_PIXELS.y - TWIG_PIXELS.x));
    return (u32(mix(outline.w, outline.z, twigs) + 0.5) + RUN - 1u) / RUN;
}

@compute @workgroup_size(64)
fn emit(@builtin(global_invocation_id) id: vec3u) {
    if id.x >= batch_total {
        return;
    }
    let batch = batch_at(id.x);
    let masks = chosen[id.x].xyz;
    var next = starts[id.x].xyz;
    for (var left = masks.x | masks.y | masks.z; left != 0u; left &= left - 1u) {
        let site = countTrailingZeros(left);
        let is = (masks >> vec3u(site)) & vec3u(1u);
        var plant = planted(batch, site);
        plant.root.y = drawn_height(plant.root.xz);
        if is.y == 1u && next.y < listed.y {
            textureStore(impostor_list, list_texel(next.y), pack_instance(plant));
        }
        if is.z == 1u && next.z < listed.z {
            textureStore(caster_list, list_texel(next.z), pack_instance(plant));
        }
        plant.extra = runs_of(plant);
        if is.x == 1u && next.x < listed.x {
            textureStore(near_list, list_texel(next.x), pack_instance(plant));
        }
        next += is;
    }
}
