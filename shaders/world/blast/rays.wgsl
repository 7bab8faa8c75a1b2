// How far the blast gets in each direction before something tough stops it. The ray that passes the
// player throws them, if it gets that far.

#import "world/blast/blast.wgsl"
#import "world/tile.wgsl"

var<storage, read> blast: Blast;
var<storage, read_write> blast_reach: array<f32>;
var<storage, read_write> player: Body;
var tiles: texture_storage_2d<r32uint, read>;

fn stops(place: vec2i) -> bool {
    let position = blast.origin + place;
    let is_tough = has_tag(textureLoad(tiles, texel_of(position)).x, TAG_TOUGH);
    return !is_loaded(position) || (is_tough && blast.flame != NO_FLAME);
}

@compute @workgroup_size(RAYS)
fn trace(@builtin(global_invocation_id) id: vec3u) {
    let angle = f32(id.x) * (FULL_TURN / f32(RAYS));
    let direction = vec2f(cos(angle), sin(angle));
    var last = vec2i(blast.centre);
    var reach = 0.0;
    while reach < blast.radius * GUST {
        let place = vec2i(floor(blast.centre + direction * (reach + 0.5)));
        // Nor does it slip between two tiles that meet at a corner.
        if stops(place) || (stops(vec2i(place.x, last.y)) && stops(vec2i(last.x, place.y))) {
            break;
        }
        last = place;
        reach += 0.5;
    }
    blast_reach[id.x] = reach;

    let offset = offset_from(blast, player.tile + vec2i(PLAYER_WIDTH, PLAYER_HEIGHT) / 2);
    let distance = length(offset);
    if id.x == rays_round(offset).x && distance < reach {
        let speed = (0.8 + 0.04 * blast.radius) * saturate(GUST - distance / blast.radius);
        player.velocity += heading(offset) * vec2f(2.5, 1.0) * speed;
    }
}
