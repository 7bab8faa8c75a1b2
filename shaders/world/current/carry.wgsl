// Current passes from sources through conductors, at a tile in two ticks.
//
// A source stamps itself with the tick, and a conductor takes any newer stamp from its neighbour.
// It has current while new stamps keep coming. So a cut wire goes dead as fast as it came alive,
// and a loop cannot feed itself.

#import "world/block_list.wgsl"
#import "world/block_list_builder.wgsl"
#import "world/pairs.wgsl"
#import "world/states.wgsl"
#import "world/tiles.wgsl"

var<storage, read> warm_blocks: BlockList;

// A stamp is remembered for this many ticks, and gives current in the first few of them.
const MEMORY = 40u;
const HOLD = 12u;

struct Charge {
    stamp: u32,
    ticks_left: u32,
}

fn charge_of(block: Layer, state: State) -> Charge {
    let bits = select(0u, state >> MOTION_SHIFT, has_trait(block, CONDUCTS));
    return Charge(bits & 0xffu, bits >> 8u);
}

fn has_current(charge: Charge) -> bool {
    return charge.ticks_left > MEMORY - HOLD;
}

fn is_source(block: Layer, other: Layer) -> bool {
    let id = id_of(block);
    let motion = select(1u << materials[id_of(other)].motion, 0u, id_of(other) == AIR);
    return has_trait(block, IS_SOURCE)
        || has_tag(other, materials[id].sensed_tags)
        || (materials[id].sensed_motions & motion) != 0u;
}

// `tiles_met` and `states_met` are the conductor's own, and then its neighbour's.
fn conduct(position: vec2i, tiles_met: vec2u, states_met: vec2u) {
    let own = charge_of(tiles_met.x, states_met.x);
    let other = charge_of(tiles_met.y, states_met.y);
    let is_newer = i32((other.stamp - own.stamp) << 24u) > 0 || own.ticks_left == 0u;
    var charge = Charge(own.stamp * u32(own.ticks_left > 1u), max(own.ticks_left, 1u) - 1u);
    if is_source(tiles_met.x, tiles_met.y) {
        charge = Charge(clock.tick & 0xffu, MEMORY);
    } else if has_current(other) && is_newer {
        charge = Charge(other.stamp, MEMORY);
    }

    let id = id_of(tiles_met.x);
    let product = select(materials[id].unpowered, materials[id].powered, has_current(charge));
    let bits = (charge.stamp | (charge.ticks_left << 8u)) * u32(has_trait(product, CONDUCTS));
    let warmth = converted_state(states_met.x, id, product) & THERMAL_MASK;
    let state = warmth | (bits << MOTION_SHIFT);
    let is_solid = product != AIR && materials[product].motion == SOLID;
    let block = select(new_layer(product, position), (tiles_met.x & 0xff00u) | product, is_solid);
    change_tile(position, tiles_met.x, make_tile(block, wall_of(tiles_met.x)));
    if state != states_met.x {
        store_state(position, state);
        stir(position);
    }
}

@compute @workgroup_size(BLOCK / 2, BLOCK)
fn carry(@builtin(workgroup_id) group: vec3u, @builtin(local_invocation_id) local: vec3u) {
    let pair = pair_in(warm_blocks.origins[group.x], local);
    let tiles_met = vec2u(load_tile(pair.first), load_tile(pair.second));
    let states_met = vec2u(load_state(pair.first), load_state(pair.second));
    if has_trait(tiles_met.x, CONDUCTS) {
        conduct(pair.first, tiles_met, states_met);
    }
    if has_trait(tiles_met.y, CONDUCTS) {
        conduct(pair.second, tiles_met.yx, states_met.yx);
    }
    let runs = has_trait(tiles_met.y, PUMPS) && has_current(charge_of(tiles_met.y, states_met.y));
    if runs && pair.second.y > pair.first.y && role_of(tiles_met.x) == BODY {
        // A lift takes two entries: where the liquid is, and where it goes.
        let entry = reserve(2u, 2u * 64u);
        if entry + 1u < arrayLength(&list.origins) {
            list.origins[entry] = pair.first;
        }
    }
}
