// Colours each page by one of its maps: from dark blue at 0, through green, to yellow at 1.

#import "landscape/ground/page.wgsl"
#import "landscape/plants/contest.wgsl"

var<uniform> shown_map: u32;
var colors: texture_storage_2d_array<rgba8unorm, write>;

const DENSITY = 8u;
// A coarser page could not resolve a crown, and shows the cover that is expected.
const COARSEST_DENSITY = 3u;

fn density_of_trees(point: vec2i, job: u32, is_wanted: bool) -> f32 {
    let first = site_cell(point - reach_of(0u), 0u);
    let last = select(first - 1, site_cell(point + reach_of(0u), 0u), is_wanted);
    var density = 0.0;
    for (var row = first.y; row <= last.y; row++) {
        for (var column = first.x; column <= last.x; column++) {
            let site = site_in(vec2i(column, row), 0u);
            if site.exists && all(abs(site.point - point) <= vec2i(reach_of(0u))) {
                let winner = contest(site.point, job, 0u, 0.0).winner;
                density = max(density, influence_on(point, site.point, winner, 0u));
            }
        }
    }
    return density;
}

@compute @workgroup_size(8, 8)
fn show(@builtin(global_invocation_id) id: vec3u) {
    let page = plots[id.z];
    let point = page_point(page, vec2i(id.xy));
    let height = draft_at(id, vec2i(0)).x;
    let maps = maps_at(point, id.z);
    let is_fine = page.tier <= COARSEST_DENSITY;
    let density = density_of_trees(point, id.z, is_fine && shown_map == DENSITY);
    // In the order of `Map`.
    let value = saturate(array(
        height_share(height),
        f32(height <= 0.0),
        height_share(maps.mean_height),
        maps.relative_height,
        maps.slope,
        maps.water_spread,
        maps.moisture,
        maps.temperature,
        select(0.7 * maps.canopy, density, is_fine),
    )[shown_map]);
    let low = mix(vec3f(0.14, 0.05, 0.36), vec3f(0.08, 0.46, 0.42), saturate(2.0 * value));
    let color = mix(low, vec3f(0.85, 0.75, 0.12), saturate(2.0 * value - 1.0));
    textureStore(colors, clipmap_texel(page, id.xy), page.tier, vec4f(color, 0.0));
}
