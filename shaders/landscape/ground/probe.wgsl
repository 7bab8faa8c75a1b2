// The finest ground at the places that the host asks about.

#import "landscape/ground/natural.wgsl"
#import "landscape/outlook.wgsl"
#import "landscape/track/fit.wgsl"

var<storage> probes: array<vec2i>;
var<storage, read_write> soundings: array<Sounding>;

fn sounding_at(point: vec2i) -> Sounding {
    let natural = natural_height(point, 0.0);
    return Sounding(fit_to_track(point, natural, 0.0).height, natural);
}

@compute @workgroup_size(64)
fn probe(@builtin(global_invocation_id) id: vec3u) {
    soundings[id.x] = sounding_at(probes[id.x]);
}

@compute @workgroup_size(1)
fn under_eye() {
    soundings[0] = sounding_at(outlook.origin);
}
