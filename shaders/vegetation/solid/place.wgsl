// Gives each new form its ranges of rods and clumps, right after those of the form before it.

#import "host/vegetation"

var<storage, read> solid_order: SolidOrder;
var<storage, read> staged_forms: array<SolidForm, TREE_SITES>;
var<storage, read_write> solid_forms: array<SolidForm>;

@compute @workgroup_size(1)
fn place() {
    var used = vec2u(0u);
    if solid_order.first_form > 0u {
        let previous = solid_forms[solid_order.first_form - 1u];
        used = previous.first + previous.count;
    }
    for (var site = 0u; site < solid_order.count; site++) {
        var form = staged_forms[site];
        let fits = all(used + form.count <= vec2u(MAX_SOLID_RODS, MAX_SOLID_CLUMPS));
        form.faults |= select(TOO_MANY_LIMBS, 0u, fits);
        form.first = used;
        form.count *= form.is_alive * u32(fits);
        used += form.count;
        solid_forms[solid_order.first_form + site] = form;
    }
}
