// Reads the maps that `derive_maps.wgsl` has made of a plot.

#import "landscape/ground/plot.wgsl"

var land_maps: texture_2d<f32>;
var life_maps: texture_2d<f32>;

struct Maps {
    mean_height: f32,
    water_spread: f32,
    relative_height: f32,
    slope: f32,
    moisture: f32,
    temperature: f32,
    canopy: f32,
    meadow: f32,
}

fn between_texels(map: texture_2d<f32>, texel: vec2u, share: vec2f) -> vec4f {
    let north = mix(textureLoad(map, texel, 0), textureLoad(map, texel + vec2u(1, 0), 0), share.x);
    let south =
        mix(textureLoad(map, texel + vec2u(0, 1), 0), textureLoad(map, texel + 1u, 0), share.x);
    return mix(north, south, share.y);
}

// `point` is less than one texel outside the plot.
fn maps_at(point: vec2i, job: u32) -> Maps {
    let plot = plots[job];
    let step = 1u << map_step_log2(plot);
    let offset = vec2u(point - map_point(plot, vec2i(0)));
    let texel = stacked(offset >> vec2u(map_step_log2(plot)), job, MAP_SIDE);
    let share = vec2f(offset & vec2u(step - 1u)) / f32(step);
    let land = between_texels(land_maps, texel, share);
    let life = between_texels(life_maps, texel, share);
    return Maps(land.x, land.y, land.z, land.w, life.x, life.y, life.z, life.w);
}
