// What wood and leaves share when they are drawn.
//
// Every chunk's plants are drawn from that chunk's origin, on one small canvas that holds nothing:
// each tile adds the origin back and writes its key to the cover. So a plant that crosses an edge
// or a corner of the world texture wraps, and has the same tiles anywhere in the world.

#import "shared/whole.wgsl"
#import "vegetation/cover.wgsl"
#import "vegetation/quads.wgsl"

var quads: texture_storage_2d<r32uint, read>;
var<uniform> branch_ranges: array<BranchRange, MAX_SLOTS>;
var<storage, read> scars: array<u32>;
var<storage, read_write> cover: array<atomic<u32>>;

fn record_word(pool_index: u32, word: u32) -> u32 {
    return textureLoad(quads, record_texel(pool_index, word)).x;
}

fn load_quad(entry: u32) -> Quad {
    let listed = textureLoad(quads, entry_texel(entry)).x;
    let index = listed & 0xffffu;
    let place = record_word(index, PLACE);
    return Quad(
        record_word(index, BASE),
        record_word(index, CONTROL),
        record_word(index, TIP),
        record_word(index, SHAPE),
        index,
        place & 0xffffu,
        (listed >> 16u) & 0xffu,
        listed >> 24u,
        (place & IS_SCARRED) != 0u,
        (place >> 16u) & 0xffu,
    );
}

// The corner of the unit square that a vertex of a quad's two triangles stands on.
fn corner_of(vertex: u32) -> vec2f {
    return vec2f((vec2u(0x1au, 0x34u) >> vec2u(vertex % VERTICES_IN_QUAD)) & vec2u(1u));
}

fn to_clip(point: vec2f) -> vec4f {
    return vec4f(((point - CANVAS_LOW) * (2.0 / CANVAS_SIDE) - 1.0) * vec2f(1.0, -1.0), 0.0, 1.0);
}

// The chunk, the branch's index in the pool if it is scarred or else -1, and that in the chunk.
fn identify(quad: Quad) -> vec4i {
    let range = branch_ranges[quad.slot];
    let scarred_index = select(-1, i32(quad.pool_index), quad.is_scarred);
    return vec4i(range.chunk, scarred_index, i32(quad.pool_index - range.first));
}

fn put_key(from_origin: vec2i, identity: vec4i, depth: u32, spot: u32, shade: f32) {
    let position = identity.xy * CHUNK + from_origin;
    var scar = 0u;
    if identity.z >= 0 {
        let place = scar_place(u32(identity.z), spot);
        scar = (scars[place.x] >> place.y) & 15u;
    }
    if (scar & GONE) == 0u && is_loaded(position) {
        let level = u32(i32(clamp(shade * SHADES, 0.0, SHADES - 1.0)));
        let condition = firstLeadingBit(scar | 1u);
        let key = Key(depth, chunk_of(from_origin), u32(identity.w), spot, level, condition);
        atomicMax(&cover[cover_index(position)], packed_whole(pack_key(key)));
    }
}
