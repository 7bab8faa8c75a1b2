// The families of looks.

#import "host/voxels"

fn is_cube(look: u32) -> bool {
    return look <= LOOK_LIQUID;
}

fn is_plant(look: u32) -> bool {
    return look == LOOK_CROSS || look == LOOK_HASH;
}

fn is_translucent(look: u32) -> bool {
    return look == LOOK_CLEAR || look == LOOK_LIQUID;
}
