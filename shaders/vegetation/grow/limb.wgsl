// A branch or a clump on its plant: it grows, withers, is left as a stump, or breaks off.

#import "vegetation/grow/healing.wgsl"
#import "vegetation/grow/piece.wgsl"

// What a branch knows of the one that it stands on.
struct Support {
    state: u32,
    extent: u32,
    growth: u32,
    // As a branch's timer holds them.
    tidings: u32,
    // One more than the share that it has lost, if it is a stump.
    stump: u32,
}

fn support_of(parent: Branch, life: Life) -> Support {
    let vitals = vitals_of(life);
    if kind_of(parent) == ROOT {
        let thirst = (life.pivot & FULL_THIRST) * THIRST_STEPS / (FULL_THIRST + 1u);
        let tidings = 2u * thirst + u32(vitals.extent == 0u);
        return Support(vitals.state, FULL_EXTENT, vitals.growth, tidings, 0u);
    } else if vitals.state >= FALLING {
        return Support(DYING, 0u, vitals.growth, 0u, 0u);
    }
    return Support(vitals.state, vitals.extent, vitals.growth, vitals.timer, life.spin);
}

// The children of a rod that are more than twigs. What it carries comes straight after it.
fn heirs_of(index: u32, vitals: Vitals, end: u32) -> u32 {
    var heirs = 0u;
    for (var other = index + 1u; other < end && kind_of(branches[other]) != ROOT; other++) {
        let parent = parent_of(other, branches[other]);
        if parent < index {
            break;
        }
        heirs += u32(parent == index && !is_twig(branches[other], vitals));
    }
    return heirs;
}

// As many as `tessellate.wgsl` draws it with.
fn rows_of(index: u32, branch: Branch, vitals: Vitals) -> u32 {
    let base = unpack_point(branches[parent_of(index, branch)].rest);
    let length = distance(unpack_point(branch.rest), base) * reach_of(vitals);
    return u32(clamp(round(length), 1.0, f32(ROD_ROWS)));
}

// Thin dead wood goes first, and sooner in a storm.
fn rots_through(branch: Branch) -> bool {
    let width = max(sizes_of(branch).x, 1.0);
    let storm = 1.0 + 15.0 * pow(abs(clock.wind) + 0.001, 4.0);
    return happens_in(params.decay * width * width * 4.0 / storm);
}

fn next_extent(branch: Branch, vitals: Vitals, support: Support) -> u32 {
    let is_clump = kind_of(branch) == CLUMP;
    if is_clump && leafiness(branch) == 0.0 {
        return 0u;
    } else if vitals.state == ALIVE && support.tidings == 0u && support.extent > FULL_EXTENT / 2u {
        return min(vitals.extent + steps(f32(FULL_EXTENT) / params.regrowth), FULL_EXTENT);
    } else if vitals.state != ALIVE && is_clump {
        return vitals.extent - min(steps(f32(FULL_EXTENT) / params.decay), vitals.extent);
    }
    return vitals.extent;
}

fn as_attached(live: LiveBranch, branch: Branch, life: Life, support: Support) -> Life {
    let index = live.index;
    let own = vitals_of(life);
    let is_clump = kind_of(branch) == CLUMP;
    let wounds = wounds_of(branch, own, scars[index]);
    // A clump on a rod that has lost only its tip withers where it is.
    let is_nipped = is_clump && support.stump > 0u && support.stump <= 1u + STUMP_STEPS / 4u;
    let has_no_bud = is_nipped || (is_clump && is_bud_lost(scars[index][3], scars[index][4]));
    let is_ruined = wounds.is_ruined || has_no_bud;
    let state = max(min(support.state, DYING), select(ALIVE, DYING, is_ruined));
    var vitals = Vitals(state, own.extent, 0u, own.healings, support.growth, support.tidings);
    let can_break = !is_clump && own.extent > 0u;
    if support.extent == 0u || (support.stump > 0u && !can_break && !is_nipped) {
        vitals.extent = 0u;
        return pack_life(vitals, 0u, 0u);
    }

    // A rod that is cut stays as a stump if one child can take its upper part along, or if it has
    // only lost its tip.
    let was_stump = !is_clump && life.spin > 0u;
    var is_stump = wounds.is_cut && was_stump;
    if wounds.is_cut && !was_stump && !is_twig(branch, own) {
        let range = branch_ranges[live.slot];
        let heirs = heirs_of(index, own, range.first + range.count);
        let is_at_tip = 2u * wounds.cut_row >= rows_of(index, branch, own);
        is_stump = heirs == 1u || (heirs == 0u && is_at_tip);
    }
    let is_severed = (wounds.is_cut && !is_stump) || support.stump > 0u;
    let gives_way = (life.news & GIVES_WAY) != 0u || (state == DYING && rots_through(branch));
    if can_break && (is_severed || gives_way || support.state == DEAD) {
        // It then hinges on the joint below the cut, and closes over that.
        let is_bough = !is_twig(branch, own);
        set_rows_gone(index, 0u, select(0u, ROD_ROWS, is_bough && wounds.is_cut), false);
        return break_off(index, branch, vitals, (max(support.stump, 1u) - 1u) * u32(is_bough));
    }

    vitals.extent = next_extent(branch, vitals, support);
    let thrives = state == ALIVE && support.tidings == 0u;
    var has_changed = heal(index, branch, thrives, select(ROD_ROWS, wounds.cut_row, is_stump));
    var next = Life(0u, 0u, life.pivot, life.spin, 0u);
    if !is_clump {
        let rows = rows_of(index, branch, own);
        let lost = (rows - min(wounds.cut_row, rows)) * STUMP_STEPS / rows;
        next.pivot = life.pivot | min(life.news >> AMOUNT_SHIFT, 0xffffu);
        next.spin = select(0u, 1u + lost, is_stump);
        // By now its heir has the upper part.
        let top_row = (scars[index][(rows - 1u) / 2u] >> (16u * ((rows - 1u) & 1u))) & GONE;
        if is_stump && was_stump && !has_changed && (top_row == 0u || next.spin > life.spin) {
            set_rows_gone(index, min(wounds.cut_row, rows - 1u), rows, true);
            has_changed = true;
        }
    }
    vitals.healings = (vitals.healings + u32(has_changed)) & 3u;
    return pack_life(vitals, next.pivot, next.spin);
}
