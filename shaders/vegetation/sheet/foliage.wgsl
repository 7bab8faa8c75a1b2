// What the hearts of clumps and their leaves share.

#import "vegetation/sheet/surface.wgsl"

var<storage, read> solid_clumps: array<SolidClump>;

// A clump that is smaller than this is a fruit or a petal: all heart, and no leaves.
const LEAFY_RADIUS = 2.0;

fn is_leafy(clump: SolidClump) -> bool {
    return max(clump.radius, clump.half_height) >= LEAFY_RADIUS;
}

fn radii_of(clump: SolidClump) -> vec3f {
    return max(vec3f(clump.radius, clump.half_height, clump.radius), vec3f(1e-3));
}

@fragment
fn shade(surface: Surface) -> @location(0) vec4f {
    return vec4f(shade_of(surface.material, brightness(surface) + surface.light.z), 1.0);
}
