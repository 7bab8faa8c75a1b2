struct Params {
    cooling: f32,
}

var<uniform> params: Params;
var<uniform> flame: u32;
var<storage, read> rod: array<f32>;
var<storage, read_write> rod_next: array<f32>;

@compute @workgroup_size(64)
fn diffuse(@builtin(global_invocation_id) id: vec3u) {
    let around = rod[max(id.x, 1u) - 1u] + rod[min(id.x + 1u, arrayLength(&rod) - 1u)];
    let cooled = (0.5 * rod[id.x] + 0.25 * around) * (1.0 - params.cooling);
    rod_next[id.x] = select(cooled, 1.0, id.x == flame);
}
