// Works out the habitat along the horizon (plant distribution paper, IV.D and IV.E).

#import "vegetation/habitat.wgsl"

struct Params {
    // The height above the sea that the height map's 1 stands for.
    top_height: f32,
    // How many tiles from a shore the soil stays wet, along and up.
    water_spread: vec2f,
}

var<uniform> params: Params;
var<uniform> terrain: TerrainTable;
var<storage, read> horizon: array<Column, HORIZON>;
var<storage, read_write> habitats: array<Habitat, MAP_WIDTH>;

const MEAN_RADIUS = 96;
const SLOPE_RADIUS = 5;
// The depth of a hollow, or height of a knoll, that counts in full.
const RELIEF = 20.0;

fn height_at(column: i32) -> f32 {
    return f32(horizon[column].height - terrain.sea_level);
}

@compute @workgroup_size(64)
fn map_habitats(@builtin(global_invocation_id) id: vec3u) {
    let here = MAP_START + i32(id.x);
    var weighted = vec2f(0.0);
    var water_spread = 0.0;
    for (var offset = -MEAN_RADIUS; offset <= MEAN_RADIUS; offset += 4) {
        let height = height_at(here + offset);
        weighted += vec2f(height, 1.0) * (1.0 - abs(f32(offset)) / MEAN_RADIUS);
        let nearness = 1.0 - abs(f32(offset)) / params.water_spread.x;
        water_spread = max(water_spread, f32(height < 0.0) * nearness);
    }
    let height = saturate(height_at(here) / params.top_height);
    let relative_height = clamp((height_at(here) - weighted.x / weighted.y) / RELIEF, -1.0, 1.0);
    let rise = height_at(here + SLOPE_RADIUS) - height_at(here - SLOPE_RADIUS);
    let slope = saturate(abs(rise) / (4.0 * SLOPE_RADIUS));

    let base = mix(0.05, 0.72, horizon[here].humidity) * (1.0 - 0.3 * height);
    let from_water = 0.5 * water_spread * saturate(1.0 - height_at(here) / params.water_spread.y);
    let hollow = -0.15 * relative_height;
    let retained = (base + from_water) * (1.0 + hollow - 0.3 * slope);
    let moisture = saturate(retained + 0.3 * hollow) + 0.5 * from_water;
    habitats[id.x] = Habitat(height, slope, saturate(moisture), horizon[here].temperature);
}
