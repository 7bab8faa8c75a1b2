// One step of light's automaton (thesis 4.3, step 3): a cell takes the brightest of its six
// neighbours, less 1 and its own dimming.
//
// A run changes the cells of one colour of a chequerboard and reads those of the other, so nothing
// races. Every path alternates colours, so it advances by one cell in each run after perhaps the
// first: fifteen runs carry a level of 15 as far as it goes, round any corners.

#import "voxels/volume.wgsl"

struct Params {
    level: u32,
    iteration: u32,
}

var<uniform> params: Params;
var cells: texture_storage_2d_array<r32uint, read_write>;
var<storage> jobs: array<ChunkJob>;
var<storage> spreading_sections: array<u32>;

// Each channel stays at its own bits, which spares the shifts.
const CHANNELS = vec4u(FULL_LIGHT) << LIGHT_SHIFTS;

fn channels_of(cell: u32) -> vec4u {
    return vec4u(cell) & CHANNELS;
}

// A column beside another, and the bits of its cells that count: none, if its chunk is not loaded.
struct Beside {
    texel: vec2i,
    mask: u32,
}

fn beside(volume: Volume, job: ChunkJob, column: vec2i) -> Beside {
    let step = vec2i(column >= vec2i(volume.side)) - vec2i(column < vec2i(0));
    return Beside(texel_of(volume, job, column), select(0u, LIGHT_BITS, has_neighbour(job, step)));
}

fn light_beside(column: Beside, y: i32) -> vec4u {
    return channels_of(textureLoad(cells, column.texel, y).r & column.mask);
}

// An invocation takes one column of a chunk, since its set-up costs as much as several cells.
@compute @workgroup_size(8, 8)
fn spread(@builtin(global_invocation_id) id: vec3u) {
    let volume = volume_at(params.level);
    let job = jobs[id.z];
    let column = vec2i(id.xy);
    let here = job.corner + column;
    let west = beside(volume, job, column - vec2i(1, 0));
    let east = beside(volume, job, column + vec2i(1, 0));
    let north = beside(volume, job, column - vec2i(0, 1));
    let south = beside(volume, job, column + vec2i(0, 1));
    let parity = i32((id.x + id.y + params.iteration) & 1u);
    let top = volume.side * SECTIONS - 1;

    for (var sections = spreading_sections[id.z]; sections != 0u; sections &= sections - 1u) {
        let bottom = i32(firstTrailingBit(sections)) * volume.side;
        var y = bottom + parity;
        var below = channels_of(textureLoad(cells, here, max(y - 1, 0)).r);
        loop {
            let cell = textureLoad(cells, here, y).r;
            let above = channels_of(textureLoad(cells, here, min(y + 1, top)).r);
            let brightest = max(
                max(max(light_beside(west, y), light_beside(east, y)), max(below, above)),
                max(light_beside(north, y), light_beside(south, y)),
            );
            let loss =
                vec4u(min((1u + dimming_in(cell)) << volume.level, FULL_LIGHT)) << LIGHT_SHIFTS;
            let light = max(channels_of(cell), max(brightest, loss) - loss);
            let lit = (cell & ~LIGHT_BITS) | light.r | light.g | light.b | light.a;
            if lit != cell {
                textureStore(cells, here, y, vec4u(lit));
            }
            below = above;
            continuing {
                y += 2;
                break if y >= bottom + volume.side;
            }
        }
    }
}
