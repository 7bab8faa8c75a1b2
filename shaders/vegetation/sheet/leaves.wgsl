// Scatters leaves over each clump. They are lit mostly as the clump is, so it reads as one mass.

#import "shared/random.wgsl"
#import "vegetation/sheet/foliage.wgsl"

var<storage, read> solid_species: array<SpeciesRow, MAX_SPECIES>;

const GOLDEN_ANGLE = 2.3999632;
// Half a leaf's length and width, over the mean radius of its clump.
const LEAF = vec2f(0.25, 0.14);

fn random_offset() -> vec3f {
    return vec3f(random(), random(), random()) * 2.0 - 1.0;
}

// A diamond of two triangles, which share its midrib.
fn corner_of(index: u32) -> vec2f {
    let corner = index % 3u;
    let side = select(-1.0, 1.0, index % 6u < 3u);
    return select(vec2f(f32(corner) * 2.0 - 1.0, 0.0), vec2f(-0.15, side), corner == 2u);
}

@vertex
fn place(@builtin(vertex_index) index: u32, @builtin(instance_index) instance: u32) -> Surface {
    let clump = solid_clumps[instance / SHEET_VIEWS];
    let panel = panel_of(clump.form, instance);
    let species = solid_forms[clump.form].species;
    let leaf = index / 6u;
    seed_random(hash(instance / SHEET_VIEWS * LEAVES_IN_CLUMP + leaf));

    // A Fibonacci spiral covers a sphere evenly.
    let height = 1.0 - 2.0 * (f32(leaf) + 0.5) / f32(LEAVES_IN_CLUMP);
    let turn = GOLDEN_ANGLE * f32(leaf + instance / SHEET_VIEWS);
    let direction = vec3f(vec2f(cos(turn), sin(turn)) * sqrt(1.0 - height * height), height).xzy;
    let radii = radii_of(clump);
    let outwards = normalize(direction / radii);
    let depth = 0.84 + solid_species[species].ragged * (0.8 * random() - 0.4);
    let droop = solid_species[species].droop;
    let sag = vec3f(0.0, droop * radii.y * (0.6 - height * height), 0.0);
    let middle = clump.centre + direction * radii * depth - sag;

    let facing = normalize(outwards + 0.7 * random_offset() + vec3f(0.0, 0.3, 0.0));
    let lean = direction + random_offset() - vec3f(0.0, 0.3 + 3.0 * droop, 0.0);
    let across = normalize(cross(facing, lean) + 1e-6);
    let size = LEAF * pow(radii.x * radii.y * radii.z, 1.0 / 3.0) * f32(is_leafy(clump));
    let position = middle + mat2x3f(cross(across, facing), across) * (corner_of(index) * size);

    var surface = surface_at(panel, position, normalize(outwards + 0.5 * facing), clump.openness);
    surface.light.z = 0.14 * (random() - 0.35);
    surface.material = clump.material;
    return surface;
}
