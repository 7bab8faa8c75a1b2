// The plants of a batch, as the pool has them.

#import "landscape/plants/instance.wgsl"

var<uniform> woodland: WoodlandTable;
var<storage> batches: array<u32>;
var<storage> shown_stands: array<ShownStand>;
var plant_records: texture_2d<u32>;

const BATCHES_IN_STAND = STAND_SITES / BATCH_SITES;
const FADE = FADE_PERCENT / 100.0;
// The plants that are left far off are widened to cover for the others, up to this much.
const WIDEST = 2.4;

struct Batch {
    stand: ShownStand,
    first_site: u32,
    distance: f32,
    full_distance: f32,
    growth: f32,
}

fn batch_at(index: u32) -> Batch {
    let stand = shown_stands[batches[index] / BATCHES_IN_STAND];
    let storey = woodland.storeys[stand.layer];
    let first_site = batches[index] % BATCHES_IN_STAND * BATCH_SITES;
    let growth = stand.growth * outlook.plant_size;
    return Batch(stand, first_site, storey.distance, storey.full_distance, growth);
}

fn pool_texel(batch: Batch, site: u32) -> vec2u {
    return vec2u(batch.first_site + site, batch.stand.slot);
}

// It has no height yet, and no size if nothing grows there or it is thinned out.
fn planted(batch: Batch, site: u32) -> Instance {
    let record = textureLoad(plant_records, pool_texel(batch, site), 0).r;
    let place = batch.stand.corner + place_in(record) * batch.stand.side;
    let distance = detail_distance(place);

    // Sites are in a random order, so the first of them are an even sample.
    let nearness = min(batch.full_distance / distance, 1.0);
    let kept = nearness * sqrt(nearness) * saturate(6.0 * (1.0 - distance / batch.distance));
    let rank = (f32(batch.first_site + site) + 0.5) / STAND_SITES;
    let presence = saturate((kept * (1.0 + FADE) - rank) / max(kept * FADE, 1e-6));
    let widening = min(inverseSqrt(nearness), WIDEST);

    let bearing = bearing_of(record);
    let size = bearing.size * presence * batch.growth * f32(form_in(record) != 0u);
    let form = max(form_in(record), 1u) - 1u;
    let root = vec3f(place.x, 0.0, place.y);
    return Instance(root, form, bearing.turn, size, u32(widening * WIDENING_STEPS));
}

fn pixels_across(outline: vec2f, distance: f32) -> f32 {
    return max(2.0 * outline.x, outline.y) / (distance * outlook.pixel_size);
}
