// Turns one solid form into parts: a card of leaves for each clump, and a ribbon for each rod.

#import "host/landscape"
#import "host/vegetation"
#import "landscape/plants/form.wgsl"
#import "shared/random.wgsl"
#import "shared/salts.wgsl"

var<uniform> baked_form: vec4u;
var<uniform> woodland: WoodlandTable;
var<uniform> terrain: TerrainTable;
var<storage> pigments: array<vec4f>;
var<storage> solid_forms: array<SolidForm>;
var<storage> solid_rods: array<SolidRod>;
var<storage> solid_clumps: array<SolidClump>;
var<storage, read_write> next_outlines: array<vec4f>;
// Three layers: one end with its radius, the other, and the colour with the texture's layer.
var parts: texture_storage_2d_array<rgba16float, write>;

// A card is this much wider than its clump, since its leaves thin out towards the edge.
const CARD = 1.3;
// What is left of the sky's light deep in a crown.
const GLOOM = 0.4;
// The rods that a crown never hides.
const LIMBS = 40u;
// Ground plants stand further apart than real ones, and are spread this much wider to make up.
const TUFT_SPREAD = vec3f(1.9, 1.0, 1.9);

// The tile mode's colours are a picture book's. Real leaves are darker, greyer and more alike.
fn albedo_of(material: u32, openness: f32, is_clump: bool) -> vec3f {
    let color = pigments[material].rgb;
    let brightness = dot(color, vec3f(0.3, 0.6, 0.1));
    let hue = select(vec3f(1.1, 1.0, 0.75), vec3f(0.78, 1.15, 0.36), is_clump);
    let muted = mix(brightness * hue, color, 0.42) * (0.62 / (1.0 + 1.6 * brightness));
    if baked_form.y < 2u {
        return muted * mix(GLOOM, 1.0, openness);
    }
    // Stalks take after the turf that they rise from. Petals stay as they are.
    let is_petal = is_clump && color.g < max(color.r, color.b) * 1.1;
    let stalk = mix(0.6 * color, 1.45 * terrain.lush.rgb, 0.7) * mix(0.7, 1.0, openness);
    return select(stalk, 0.8 * color, is_petal);
}

@compute @workgroup_size(64)
fn shape(@builtin(global_invocation_id) id: vec3u) {
    let form = solid_forms[baked_form.x];
    let storey = woodland.storeys[baked_form.y];
    let count = min(form.count.x + form.count.y, textureDimensions(parts).x);
    let spread = select(vec3f(1.0), TUFT_SPREAD, baked_form.y == 2u);
    if id.x == 0u {
        let bounds = vec2f(form.reach * 1.06, form.top * 1.03) * spread.xy;
        let size = max(bounds * storey.tile, vec2f(0.01));
        // Where there is no crown to hide them, every rod shows.
        let essential = select(count, min(form.count.y + LIMBS, count), form.count.y >= LIMBS);
        next_outlines[baked_form.x] = vec4f(size, f32(count), f32(essential));
    }

    var part = mat3x4f();
    if id.x < form.count.y {
        let clump = solid_clumps[form.first.y + id.x];
        seed_random(hash(id.x + SALT_LEAF_CARDS));
        let is_round = abs(clump.half_height / clump.radius - 1.0) < 0.35;
        let color = albedo_of(clump.material, clump.openness, true) * random_between(0.85, 1.15);
        part = mat3x4f(
            vec4f(clump.centre * spread, clump.radius * CARD) * storey.tile,
            vec4f(clump.half_height * CARD * storey.tile, random(), 0.0, 0.0),
            vec4f(color, f32(select(NARROW_LEAVES, BROAD_LEAVES, is_round))),
        );
    } else if id.x < count {
        let rod = solid_rods[form.first.x + id.x - form.count.y];
        part = mat3x4f(
            vec4f(rod.base * spread, rod.base_radius * storey.girth) * storey.tile,
            vec4f(rod.tip * spread, rod.tip_radius * storey.girth) * storey.tile,
            vec4f(albedo_of(rod.material, rod.openness, false), f32(BARK)),
        );
    }
    for (var layer = 0; layer < 3; layer++) {
        textureStore(parts, vec2u(id.x, baked_form.x), layer, part[layer]);
    }
}
