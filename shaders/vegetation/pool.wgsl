// The branch pool, for the nodes that fill and empty it.

#import "vegetation/life.wgsl"
#import "vegetation/outline.wgsl"

var<storage, read_write> branches: array<Branch>;
var<storage, read_write> poses: array<Pose>;
var<storage, read_write> lives: array<Life>;
var<storage, read_write> scars: array<array<u32, 8>>;
var<storage, read_write> outlines: array<Outline>;

// Only exported copies of `emit.wgsl` name this. An alias of an array is a type of its own in
// naga's SPIR-V, and Vulkan forbids mixing it with the array in `SavedBranch`.
alias Scars = array<u32, 8>;

fn saved_branch(index: u32) -> SavedBranch {
    return SavedBranch(branches[index], poses[index], lives[index], scars[index]);
}

fn put_branch(index: u32, saved: SavedBranch, outline: Outline) {
    branches[index] = saved.branch;
    poses[index] = saved.pose;
    lives[index] = saved.life;
    scars[index] = saved.scars;
    outlines[index] = outline;
}
