// The heights of each page, with the ground fitted to the track.

#import "landscape/ground/natural.wgsl"
#import "landscape/ground/page.wgsl"
#import "landscape/track/fit.wgsl"

var next_drafts: texture_storage_2d<rgba32float, write>;

@compute @workgroup_size(8, 8)
fn draft(@builtin(global_invocation_id) id: vec3u) {
    if any(id.xy >= vec2u(DRAFT_SIDE)) {
        return;
    }
    let page = plots[id.z];
    let point = page_point(page, vec2i(id.xy) - 1);
    let texel = f32(page_texel_units(page.tier)) / UNITS_IN_METRE;
    let fitted = fit_to_track(point, natural_height(point, texel), 2.0 * texel);
    let packed = vec4f(with_sea_bed(fitted.height), fitted.ballast, fitted.cleared, fitted.hole);
    textureStore(next_drafts, stacked(id.xy, id.z, DRAFT_SIDE), packed);
}
