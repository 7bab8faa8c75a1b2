// Traces the shortest spans through the medium: three from each probe, each a beam one cell wide.
// An invocation walks up a run of probes, which share most of the units that their beams cross.

#import "lighting/spans.wgsl"

var emission: texture_storage_2d<rgba16float, read>;
var extinction: texture_storage_2d<rgba16float, read>;

// A unit, crossed straight and crossed corner to corner.
struct Crossings {
    straight: Span,
    diagonal: Span,
}

fn crossings(unit: vec2i, axis: u32) -> Crossings {
    let texel = clamp(on_axis(unit, axis), vec2i(0), vec2i(textureDimensions(emission)) - 1);
    let glow = textureLoad(emission, texel).rgb;
    let depth = textureLoad(extinction, texel).rgb;
    let straight = through(glow, depth, UNIT);
    let diagonal = through(glow, depth, UNIT * sqrt(2.0));
    return Crossings(
        Span(straight.radiance, straight.radiance, straight.transmittance),
        Span(diagonal.radiance, diagonal.radiance, diagonal.transmittance),
    );
}

// Three parallel rays, of which the outer two lie on the beam's borders and count half.
fn beam(low: Span, middle: Span, high: Span) -> Span {
    return blended(middle, blended(low, high));
}

@compute @workgroup_size(64)
fn trace_spans(@builtin(global_invocation_id) id: vec3u, @builtin(workgroup_id) group: vec3u) {
    let axis = group.y;
    let grid = level_of(0u, axis);
    let runs = (grid.rows + PROBES_IN_RUN - 1) / PROBES_IN_RUN;
    let column = i32(id.x) / runs;
    if column >= grid.columns {
        return;
    }
    let fan = fan_at(0u, axis, column);
    var row = (i32(id.x) - column * runs) * PROBES_IN_RUN;
    let end = min(row + PROBES_IN_RUN, grid.rows);

    // The units of the two columns ahead. The probe stands between `near[1]` and `near[2]`, level
    // with the border between `far[2]` and `far[3]`.
    var near: array<Crossings, 4>;
    var far: array<Crossings, 6>;
    var corner = 2 * vec2i(column, row);
    near[2] = crossings(corner + vec2i(0, -2), axis);
    near[3] = crossings(corner + vec2i(0, -1), axis);
    far[2] = crossings(corner + vec2i(1, -3), axis);
    far[3] = crossings(corner + vec2i(1, -2), axis);
    far[4] = crossings(corner + vec2i(1, -1), axis);
    far[5] = crossings(corner + vec2i(1, 0), axis);
    loop {
        near = array(
            near[2], near[3],
            crossings(corner, axis), crossings(corner + vec2i(0, 1), axis),
        );
        far = array(
            far[2], far[3], far[4], far[5],
            crossings(corner + 1, axis), crossings(corner + vec2i(1, 2), axis),
        );
        let down = beam(
            joined(near[0].diagonal, far[0].diagonal),
            joined(near[1].diagonal, far[1].diagonal),
            joined(near[2].diagonal, far[2].diagonal),
        );
        let level = blended(
            joined(near[1].straight, far[2].straight),
            joined(near[2].straight, far[3].straight),
        );
        let up = beam(
            joined(near[1].diagonal, far[3].diagonal),
            joined(near[2].diagonal, far[4].diagonal),
            joined(near[3].diagonal, far[5].diagonal),
        );
        store_span(fan, row, -1, down);
        store_span(fan, row, 0, level);
        store_span(fan, row, 1, up);
        continuing {
            row++;
            corner.y += 2;
            break if row == end;
        }
    }
}
