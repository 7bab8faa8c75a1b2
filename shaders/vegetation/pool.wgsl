// The branch pool, for the nodes that fill and empty it.

#import "vegetation/life.wgsl"
#import "vegetation/outline.wgsl"

alias Scars = array<u32, 8>;

var<storage, read_write> branches: array<Branch>;
var<storage, read_write> poses: array<Pose>;
var<storage, read_write> lives: array<Life>;
var<storage, read_write> scars: array<Scars>;
var<storage, read_write> outlines: array<Outline>;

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
