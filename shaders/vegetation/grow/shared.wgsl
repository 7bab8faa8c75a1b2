// What the steps of a root, a branch and a falling piece all see.

#import "vegetation/live.wgsl"
#import "vegetation/season.wgsl"
#import "vegetation/wounds.wgsl"

struct Params {
    // In ticks: for a lost branch to grow back, for a wound to close, and for a dead twig to drop.
    regrowth: f32,
    healing: f32,
    decay: f32,
}

var<uniform> params: Params;
var tiles: texture_storage_2d<r32uint, read>;
var<storage, read> branches: array<Branch>;
var<storage, read> poses: array<Pose>;
var<storage, read> lives: array<Life>;
var<storage, read_write> lives_next: array<Life>;
var<storage, read_write> scars: array<array<u32, 8>>;

// Branches up to this width fall at once; thicker ones first tip over on their stump.
const TWIG = 2.5;

var<private> pace: f32;

fn tile_at(position: vec2i) -> Tile {
    return select(0u, textureLoad(tiles, texel_of(position)).x, is_loaded(position));
}

// A whole number of steps whose mean is `amount`.
fn steps(amount: f32) -> u32 {
    return u32(amount * pace + random());
}

fn happens_in(ticks: f32) -> bool {
    return random() * ticks < pace;
}

fn is_twig(branch: Branch, vitals: Vitals) -> bool {
    return kind_of(branch) != ROD || sizes_of(branch).x * stature_of(vitals) < TWIG;
}
