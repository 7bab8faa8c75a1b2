// Randomness is an integer hash of seed, tick and position, so the same inputs give the same world.

// Chris Wellons's "lowbias32" constants (public domain).
fn hash(value: u32) -> u32 {
    var x = value;
    x = (x ^ (x >> 16u)) * 0x7feb352du;
    x = (x ^ (x >> 15u)) * 0x846ca68bu;
    return x ^ (x >> 16u);
}

fn hash_at(position: vec2i, salt: u32) -> u32 {
    let bits = bitcast<vec2u>(position);
    return hash((bits.x * 0x9e3779b1u + salt) ^ (bits.y * 0x85ebca77u));
}

// From 0 up to, but not including, 1.
fn unit_float(bits: u32) -> f32 {
    return f32(i32(bits >> 8u)) * 0x1p-24;
}

fn chance_at(position: vec2i, salt: u32) -> f32 {
    return unit_float(hash_at(position, salt));
}

var<private> random_state: u32;

fn seed_random(state: u32) {
    random_state = state;
}

fn random_bits() -> u32 {
    random_state += 0x9e3779b9u;
    return hash(random_state);
}

fn random() -> f32 {
    return unit_float(random_bits());
}

fn random_between(low: f32, high: f32) -> f32 {
    return mix(low, high, random());
}

// The time until something that may happen at any moment, where the mean is 1.
fn random_wait() -> f32 {
    return -log(1.0 - random());
}
