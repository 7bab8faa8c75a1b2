// Averages tiles into units for graphs whose blocks have no states.

#import "lighting/average.wgsl"

fn state_at(texel: vec2i) -> u32 {
    return 0u;
}
