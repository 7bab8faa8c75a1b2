// How far the vertices of leaves, plants and water move (thesis 5.3.1).

#import "voxels/outlook.wgsl"

struct Params {
    // In blocks, in a full storm. Culling allows for 0.2.
    reach: f32,
}

var<uniform> params: Params;
var<storage, read_write> stirring: vec4f;

@compute @workgroup_size(1)
fn wind() {
    stirring.x = params.reach * sign(outlook.wind) * sqrt(abs(outlook.wind));
}

@compute @workgroup_size(1)
fn waves() {
    stirring.y = params.reach * (0.4 + 0.6 * abs(outlook.wind));
}
