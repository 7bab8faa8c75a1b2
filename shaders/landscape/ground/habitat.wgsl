// The curves, and the equations of Nascimento, Franzin and Pozzer that use them.

#import "host/woodland"

var<uniform> woodland: WoodlandTable;
var<storage> curves: array<f32>;

// A species' curves, from its first. The moisture's own four come before all of those.
const BY_HEIGHT = 0u;
const BY_SLOPE = 1u;
const BY_MOISTURE = 2u;
const BY_TEMPERATURE = 3u;
const BY_DENSITY = 4u;
const BY_RELATIVE_HEIGHT = 2u;
const BY_SPREAD = 3u;

// No curve goes below a temperature of 0. This much further down nothing grows.
const FROST = 0.05;

// What a place is like. All but the temperature are from 0 to 1.
struct Habitat {
    height: f32,
    slope: f32,
    moisture: f32,
    temperature: f32,
}

// The root gives lowlands most of a curve.
fn height_share(metres: f32) -> f32 {
    return sqrt(saturate(metres / 4000.0));
}

fn slope_share(gradient: vec2f) -> f32 {
    return saturate(atan(length(gradient)) / radians(75.0));
}

// Section IV-C: the nearest sample, with no interpolation.
fn curve_at(curve: u32, x: f32) -> f32 {
    return curves[curve * HABITAT_SAMPLES + u32(saturate(x) * (HABITAT_SAMPLES - 1) + 0.5)];
}

// Equations 1 to 6. The paper's sum can pass 1, and no curve does.
fn moisture_of(height: f32, slope: f32, relative: f32, water: f32, spread: f32) -> f32 {
    let weights = woodland.moisture_weights;
    let base = curve_at(BY_HEIGHT, height) * weights.x;
    let drained = curve_at(BY_SLOPE, slope) * weights.y;
    let gathered = curve_at(BY_RELATIVE_HEIGHT, relative) * weights.z;
    let seeped = water + spread * curve_at(BY_SPREAD, relative);
    let soil = saturate((base + seeped) * (gathered - drained + 1.0) + gathered * weights.w);
    return saturate(soil + seeped);
}

// Equation 7.
fn influence_at(distance: f32, trunk_radius: f32, zone: f32) -> f32 {
    return 1.0 - saturate((distance - trunk_radius) / max(zone - trunk_radius, 1e-3));
}

// Figure 9, lines 11 to 13, with the climate as one more factor.
fn suitability(contender: u32, habitat: Habitat) -> f32 {
    let first = woodland.contenders[contender].first_curve;
    return curve_at(first + BY_HEIGHT, habitat.height)
        * curve_at(first + BY_SLOPE, habitat.slope)
        * curve_at(first + BY_MOISTURE, habitat.moisture)
        * curve_at(first + BY_TEMPERATURE, habitat.temperature)
        * saturate(1.0 + habitat.temperature / FROST);
}

// A layer's first contender, and the one after its last. The bound is no uniform, which keeps
// lavapipe from compiling their loops again in every run.
fn members_of(layer: u32) -> vec2u {
    return min(woodland.storeys[layer].members.xy, vec2u(arrayLength(&curves)));
}

// A species' weight among those that contend for a site.
fn claim_of(contender: u32, suitability: f32) -> f32 {
    return woodland.contenders[contender].predominance * mix(1.0, suitability, woodland.adaptation);
}

// A layer's claims in all, and the share of its sites that they can be expected to fill.
fn claims_on(habitat: Habitat, layer: u32) -> vec2f {
    let members = members_of(layer);
    var sums = vec2f(0.0);
    for (var contender = members.x; contender < members.y; contender++) {
        let suits = suitability(contender, habitat);
        sums += claim_of(contender, suits) * vec2f(1.0, min(suits, 1.0));
    }
    return vec2f(sums.x, sums.y / max(sums.x, 1e-9));
}
