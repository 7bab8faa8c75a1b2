// The eye, and the space that a frame is drawn in: blocks from the least corner of the eye's chunk.

#import "host/voxels"
#import "shared/lens.wgsl"

var<uniform> outlook: Outlook;

// The x and z of the space's origin in the world, less whole periods of anything that repeats.
fn world_origin() -> vec2i {
    return (outlook.chunk * WIDTH) & vec2i(0xffff);
}
