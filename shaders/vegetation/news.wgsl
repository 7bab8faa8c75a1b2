// The lives, for nodes in which a branch tells others something. `grow` reads it in the next tick.

#import "vegetation/life.wgsl"

struct Informed {
    vitals: u32,
    age: u32,
    pivot: u32,
    spin: u32,
    news: atomic<u32>,
}

var<storage, read_write> lives: array<Informed>;

fn life_at(index: u32) -> Life {
    return Life(lives[index].vitals, lives[index].age, lives[index].pivot, lives[index].spin, 0u);
}
