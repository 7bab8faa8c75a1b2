// Derives each plot's maps from its heights (Nascimento et al., IV-D and IV-E). The heights reach
// far enough beyond the plot for neighbours to agree along their border.

#import "landscape/ground/habitat.wgsl"
#import "landscape/ground/natural.wgsl"
#import "landscape/ground/plot.wgsl"

var lattice: texture_2d<f32>;
var next_lattice: texture_storage_2d<r32float, write>;
var row_means: texture_2d<f32>;
var next_row_means: texture_storage_2d<rgba32float, write>;
// The mean height, the water's spread, the relative height and the slope.
var land_maps: texture_storage_2d<rgba32float, write>;
// The moisture, the temperature, the expected cover of trees, and how far it is a meadow.
var life_maps: texture_storage_2d<rgba32float, write>;

// The metres above its surroundings at which the relative height is 1.
const PROMINENCE = 24.0;

fn step_of(plot: Plot) -> f32 {
    return f32(1u << map_step_log2(plot)) / UNITS_IN_METRE;
}

// In texels. A coarse page's means cover the same metres as a fine one's, as far as they can.
fn reach_of(plot: Plot) -> i32 {
    return max(MAP_REACH >> (map_step_log2(plot) - MAP_STEP_LOG2), 2);
}

// Falls off linearly, and sums to 1.
fn tent(offset: i32, reach: i32) -> f32 {
    return f32(reach - abs(offset)) / f32(reach * reach);
}

@compute @workgroup_size(8, 8)
fn survey(@builtin(global_invocation_id) id: vec3u) {
    let plot = plots[id.z];
    let reach = reach_of(plot);
    if any(id.xy >= vec2u(map_side(plot) + 2u * u32(reach))) {
        return;
    }
    let height = natural_height(map_point(plot, vec2i(id.xy) - reach), step_of(plot));
    textureStore(next_lattice, stacked(id.xy, id.z, LATTICE_SIDE), vec4f(height));
}

@compute @workgroup_size(8, 8)
fn mean_rows(@builtin(global_invocation_id) id: vec3u) {
    let plot = plots[id.z];
    let reach = reach_of(plot);
    if any(id.xy >= map_side(plot) + vec2u(0u, 2u * u32(reach))) {
        return;
    }
    let texel = stacked(id.xy, id.z, LATTICE_SIDE);
    var mean = vec2f(0.0);
    for (var offset = 1 - reach; offset < reach; offset++) {
        let height = textureLoad(lattice, vec2i(texel) + vec2i(reach + offset, 0), 0).r;
        mean += tent(offset, reach) * vec2f(max(height, 0.0), f32(height <= 0.0));
    }
    textureStore(next_row_means, texel, vec4f(mean, 0.0, 0.0));
}

fn temperature_at(point: vec2i, height: f32) -> f32 {
    return woodland.warmth - woodland.for_latitude * terrain.latitude
        - woodland.for_altitude * height / 1000.0 + 0.05 * simplex(point, WARMTH).x;
}

// Level ground is the first to be cleared, and some districts are more open than others.
fn meadow_at(point: vec2i, slope: f32) -> f32 {
    let fields = 0.8 * simplex(point, MEADOWS).x + 0.25 * simplex(point, GLADES).x;
    let noise = fields + 0.7 * simplex(point, BENDS).x + 0.6 * simplex(point, WARP_EAST).x
        + 0.35 - 1.7 * slope;
    let share = woodland.meadows;
    return smoothstep(-0.05, 0.05, noise + 0.35 * log((share + 1e-4) / (1.0001 - share)));
}

@compute @workgroup_size(8, 8)
fn derive(@builtin(global_invocation_id) id: vec3u) {
    let plot = plots[id.z];
    let reach = reach_of(plot);
    if any(id.xy >= vec2u(map_side(plot))) {
        return;
    }
    let middle = vec2i(stacked(id.xy, id.z, LATTICE_SIDE)) + reach;
    var mean = vec2f(0.0);
    for (var offset = 1 - reach; offset < reach; offset++) {
        mean += tent(offset, reach) * textureLoad(row_means, middle + vec2i(-reach, offset), 0).xy;
    }
    let height = max(textureLoad(lattice, middle, 0).r, 0.0);
    let rise = vec2f(
        textureLoad(lattice, middle + vec2i(1, 0), 0).r,
        textureLoad(lattice, middle + vec2i(0, 1), 0).r,
    ) - vec2f(
        textureLoad(lattice, middle - vec2i(1, 0), 0).r,
        textureLoad(lattice, middle - vec2i(0, 1), 0).r,
    );
    let slope = slope_share(rise / (2.0 * step_of(plot)));
    let relative = saturate(0.5 + 0.5 * (height - mean.x) / PROMINENCE);
    let moisture = moisture_of(height_share(height), slope, relative, f32(height == 0.0), mean.y);

    let point = map_point(plot, vec2i(id.xy));
    let habitat = Habitat(height_share(height), slope, moisture, temperature_at(point, height));
    let meadow = meadow_at(point, slope);
    let canopy = claims_on(habitat, 0u).y * (1.0 - meadow);
    let texel = stacked(id.xy, id.z, MAP_SIDE);
    textureStore(land_maps, texel, vec4f(mean, relative, slope));
    textureStore(life_maps, texel, vec4f(moisture, habitat.temperature, canopy, meadow));
}
