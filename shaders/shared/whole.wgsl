// Returns `bits`, which must not be all ones. llvmpipe stores one lane at a time, and without this
// in the way it also repeats the arithmetic that led up to the store for each lane.
fn packed_whole(bits: u32) -> u32 {
    return min(bits, 0xfffffffeu);
}
