// Lists the runs of parts of each mesh, nearest plant first, and writes their draw.

#import "landscape/plants/instance.wgsl"

var near_list: texture_2d<u32>;
var mesh_list: texture_storage_2d<rgba32uint, write>;
var<storage, read_write> mesh_draw: array<u32, 5>;

// In whole numbers, so that every invocation finds the same for a plant.
fn remoteness(plant: Instance, eye: vec3f) -> u32 {
    let offset = vec3u(abs(plant.root - eye) * 8.0);
    return dot(offset, offset);
}

@compute @workgroup_size(64)
fn list(@builtin(global_invocation_id) id: vec3u) {
    let count = listed.x;
    let eye = outlook.eye;
    var plant = instance_in(near_list, id.x, count);
    let own = remoteness(plant, eye);
    var first = 0u;
    var total = 0u;
    for (var index = 0u; index < select(0u, count, id.x < count); index++) {
        let other = instance_in(near_list, index, count);
        first += other.extra * u32(remoteness(other, eye) < own + u32(index < id.x));
        total += other.extra;
    }

    let room = LIST_WIDTH * textureDimensions(mesh_list).y;
    let end = min(first + plant.extra, room);
    for (plant.extra = 0u; first + plant.extra < end; plant.extra++) {
        textureStore(mesh_list, list_texel(first + plant.extra), pack_instance(plant));
    }
    if id.x == 0u {
        mesh_draw = array(6u * RUN, min(total, room), 0u, 0u, 0u);
    }
}
