// Works out the blast of the winning lot: of the whole charge that its tile is part of, or of the
// vessel round it, if that is sealed and strained enough.

#import "world/blast/blast.wgsl"
#import "world/blast/lots.wgsl"
#import "world/flood.wgsl"
#import "world/heat/thermal.wgsl"

// As a uniform, this crashes Mesa 22's software Vulkan.
var<storage, read> blast_ticket: vec4u;
var<storage, read_write> blast: Blast;
var tiles: texture_storage_2d<r32uint, read>;
var states: texture_storage_2d<r32uint, read>;

// A longer charge goes off in parts, each of which lights the next.
const CHARGE_RADIUS = 24.0;
const LARGEST_CRATER = 60.0;
const BURST_RADIUS = 9.0;
// A tile of gas strains a vessel by this, and one more for each degree above its own temperature.
// The vessel bears a mean over all the room that its liquid leaves.
const STRAIN = 65.0;
const STRENGTH = 22.0;
// Anything smaller is a bubble in a crust.
const LEAST_ROOM = 40.0;
const MIDDLE = vec2i(vec2u(COLUMNS, ROWS) / 2u);

// Sums of whole numbers, which do not depend on their order.
var<workgroup> count: atomic<i32>;
var<workgroup> energy: atomic<i32>;
var<workgroup> moments: array<atomic<i32>, 2>;
var<workgroup> leaks: atomic<u32>;
// The highest tile, and of those the nearest to the middle.
var<workgroup> summit: atomic<u32>;

fn tile_at(position: vec2i) -> Tile {
    return textureLoad(tiles, texel_of(position)).x;
}

fn is_part(kind: u32, corner: vec2i, place: vec2i) -> bool {
    let tile = tile_at(corner + place);
    let is_near = length(vec2f(place - MIDDLE)) <= CHARGE_RADIUS;
    let is_charge = materials[id_of(tile)].charge > 0u && is_near && is_loaded(corner + place);
    // A vessel that reaches beyond what is loaded leaks there.
    return select(is_charge, !is_firm(tile) || !is_loaded(corner + place), kind == VESSEL);
}

fn add_tile(kind: u32, position: vec2i, place: vec2i) {
    let id = id_of(tile_at(position));
    let heat = heat_of(textureLoad(states, texel_of(position)).x);
    let excess = temperature_at(id, heat) - materials[id].temperature;
    let strain = select(0, i32(STRAIN + excess), has_trait(id, BURSTS));
    let charge = i32(materials[id].charge);
    atomicAdd(&count, i32(kind == CHARGE || materials[id].motion != LIQUID));
    atomicAdd(&energy, select(charge * charge, strain, kind == VESSEL));
    atomicAdd(&moments[0], place.x);
    atomicAdd(&moments[1], place.y);
    atomicOr(&leaks, u32(!is_loaded(position)));
    let nearness = u32(MIDDLE.x - abs(place.x - MIDDLE.x));
    atomicMax(&summit, (u32(place.y) << 16u) | (nearness << 8u) | u32(place.x));
}

fn covering(flame: u32, corner: vec2i, centre: vec2f, radius: f32, core: f32) -> Blast {
    let reach = i32(radius * GUST) + 1;
    let origin = vec2i(centre) - reach;
    let groups = u32(2 * reach / 8 + 1);
    let in_area = centre - vec2f(origin);
    return Blast(vec3u(groups, groups, 1u), flame, corner + origin, in_area, radius, core, vec2u());
}

@compute @workgroup_size(COLUMNS)
fn measure(@builtin(local_invocation_index) lane: u32) {
    let kind = blast_ticket.w >> 24u;
    let corner = window_round(blast_ticket.w & TEXEL_MASK);
    var parts = Rows(0u);
    for (var row = 0u; row < ROWS; row++) {
        parts |= only_row(row) * u32(is_part(kind, corner, vec2i(vec2u(lane, row))));
    }
    let own = flood(lane, parts, kind == CHARGE);
    atomicOr(&leaks, u32(is_cut_off(lane, own)));
    for (var left = own; has_any(left); left = without_lowest(left)) {
        let place = vec2i(vec2u(lane, lowest_row(left)));
        add_tile(kind, corner + place, place);
    }
    workgroupBarrier();

    let amount = f32(atomicLoad(&count));
    let total = f32(atomicLoad(&energy));
    if lane != 0u || amount == 0.0 {
        return;
    } else if kind == CHARGE {
        // The crater's area grows with the charge, beyond what a single grain makes.
        let radius = min(0.3 * sqrt(total / amount) + 0.18 * sqrt(total), LARGEST_CRATER);
        let moment = vec2i(atomicLoad(&moments[0]), atomicLoad(&moments[1]));
        let flame = materials[id_of(tile_at(corner + MIDDLE))].decays_into;
        let centre = vec2f(moment) / amount + 0.5;
        blast = covering(flame, corner, centre, max(radius, 1.0), sqrt(amount) + 1.0);
    } else if atomicLoad(&leaks) == 0u && amount >= LEAST_ROOM && total >= STRENGTH * amount {
        let top = vec2u(atomicLoad(&summit) & 0xffu, atomicLoad(&summit) >> 16u);
        blast = covering(NO_FLAME, corner, vec2f(top) + 0.5, BURST_RADIUS, 0.0);
    }
}
