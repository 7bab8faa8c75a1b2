// Turns the winning lot into the dispatch that measures its blast.

#import "world/blast/blast.wgsl"
#import "world/blast/lots.wgsl"

// The dispatch, and then the lot with its kind in place of the draw.
var<storage, read_write> blast_ticket: vec4u;
var<storage, read_write> blast: Blast;

@compute @workgroup_size(1)
fn draw() {
    let charge = atomicExchange(&blast_lots[CHARGE], 0u);
    let vessel = atomicExchange(&blast_lots[VESSEL], 0u);
    let kind = select(CHARGE, VESSEL, vessel != 0u);
    let lot = select(charge, vessel, vessel != 0u);
    blast_ticket = vec4u(vec3u(u32(lot != 0u)), (lot & TEXEL_MASK) | (kind << 24u));
    blast = Blast();
}
