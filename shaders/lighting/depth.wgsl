// Far below the sea's level there is no sky behind a missing wall, but only more rock.

#import "world/space.wgsl"

var<uniform> terrain: TerrainTable;

// The sky fades out between these depths, in tiles.
const SKY_ENDS = vec2f(64.0, 160.0);

// From 1 where a missing wall shows the sky, to 0.
fn sky_share_at(y: i32) -> f32 {
    let depth = f32(terrain.sea_level) - f32(y);
    return max(1.0 - smoothstep(SKY_ENDS.x, SKY_ENDS.y, depth), f32(clock.is_empty));
}
