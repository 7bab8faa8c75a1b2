// Paints the detail that the ground and the water have up close. It tiles.

#import "shared/random.wgsl"
#import "shared/salts.wgsl"

// The slope along x and z, the brightness of turf, and that of stone. Each has a mean of 0.5.
var grain: texture_storage_2d<rgba8unorm, write>;

const SIDE = 256;

fn tiled_noise(texel: vec2i, octave: u32, salt: u32) -> f32 {
    let cell = texel >> vec2u(octave);
    let t = smoothstep(vec2f(0.0), vec2f(1.0), fract(vec2f(texel) / f32(1 << octave)));
    var sum = 0.0;
    for (var corner = 0; corner < 4; corner++) {
        let step = vec2i(corner & 1, corner >> 1u);
        let weights = select(1.0 - t, t, step == vec2i(1));
        let wrapped = (cell + step) & vec2i((SIDE >> octave) - 1);
        sum += weights.x * weights.y * chance_at(wrapped, salt + octave);
    }
    return sum - 0.5;
}

// Bumps, turf and stone.
fn fields_at(texel: vec2i) -> vec3f {
    var sum = vec3f(0.0);
    for (var octave = 0u; octave < 6u; octave++) {
        // The shear hides the lattice, and still tiles.
        let sheared = select(texel, vec2i(texel.x + texel.y, texel.y - texel.x), octave % 2u == 1u);
        let bump = tiled_noise(sheared, octave, SALT_GROUND_GRAIN);
        let turf = tiled_noise(sheared, octave, SALT_GROUND_GRAIN + 8u);
        let crack = min(abs(bump) * 5.0, 1.0) - 0.68;
        sum += vec3f(bump * pow(1.7, f32(octave)), turf * pow(0.88, f32(octave)), crack + turf);
    }
    return sum * vec3f(0.16, 0.42, 0.17);
}

@compute @workgroup_size(8, 8)
fn paint(@builtin(global_invocation_id) id: vec3u) {
    let texel = vec2i(id.xy);
    let slope = vec2f(
        fields_at(texel - vec2i(1, 0)).x - fields_at(texel + vec2i(1, 0)).x,
        fields_at(texel - vec2i(0, 1)).x - fields_at(texel + vec2i(0, 1)).x,
    );
    textureStore(grain, id.xy, 0.5 + vec4f(slope, fields_at(texel).yz));
}
