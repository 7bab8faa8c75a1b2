// Where a page's texels lie: in its draft, which has one more on every side, and in the clipmap.

#import "landscape/ground/plot.wgsl"

const DRAFT_SIDE = PAGE_TEXELS + 2;

// The height, the ballast, the clearing and the hole of `Fitted`.
var drafts: texture_2d<f32>;

fn page_point(page: Plot, texel: vec2i) -> vec2i {
    return page.corner + texel * page_texel_units(page.tier);
}

fn draft_at(id: vec3u, offset: vec2i) -> vec4f {
    return textureLoad(drafts, vec2i(stacked(id.xy + 1u, id.z, DRAFT_SIDE)) + offset, 0);
}

fn clipmap_texel(page: Plot, texel: vec2u) -> vec2i {
    return (page.corner / page_texel_units(page.tier) + vec2i(texel)) & vec2i(CLIPMAP_TEXELS - 1);
}
