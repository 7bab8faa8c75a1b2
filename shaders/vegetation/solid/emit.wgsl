// Copies each new form's rods and clumps into their ranges, and finds how much sky each one sees.

#import "host/vegetation"

var<storage, read> solid_order: SolidOrder;
var<storage, read> solid_forms: array<SolidForm>;
var<storage, read> staged_rods: array<SolidRod>;
var<storage, read> staged_clumps: array<SolidClump>;
var<storage, read_write> solid_rods: array<SolidRod>;
var<storage, read_write> solid_clumps: array<SolidClump>;

// The optical depth of a clump that fills the sky.
const LEAF_DEPTH = 0.17;

// Each clump hides about its solid angle, and counts for more the higher in the sky it stands.
fn openness_at(point: vec3f, site: u32, clumps: u32) -> f32 {
    var hidden = 0.0;
    for (var index = 0u; index < clumps; index++) {
        let other = staged_clumps[site * MAX_FORM_CLUMPS + index];
        let offset = other.centre - point;
        let area = other.radius * other.radius;
        let distance_squared = dot(offset, offset) + area + 1e-6;
        let elevation = offset.y * inverseSqrt(distance_squared);
        hidden += area / distance_squared * saturate(0.2 + elevation);
    }
    return exp(-LEAF_DEPTH * hidden);
}

@compute @workgroup_size(64)
fn emit(@builtin(global_invocation_id) id: vec3u) {
    let site = id.y;
    if site >= solid_order.count {
        return;
    }
    let form = solid_order.first_form + site;
    let first = solid_forms[form].first;
    let count = solid_forms[form].count;
    if id.x < count.x {
        var rod = staged_rods[site * MAX_FORM_RODS + id.x];
        rod.form = form;
        rod.openness = openness_at((rod.base + rod.tip) / 2.0, site, count.y);
        solid_rods[first.x + id.x] = rod;
    }
    if id.x < count.y {
        var clump = staged_clumps[site * MAX_FORM_CLUMPS + id.x];
        clump.form = form;
        clump.openness = openness_at(clump.centre, site, count.y);
        solid_clumps[first.y + id.x] = clump;
    }
}
