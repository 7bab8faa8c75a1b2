//! Where the probes of the radiance cascades stand, and where their results are stored.
//!
//! `docs/light.md` explains the method. Lengths here are in cells, the spacing of the probes.

use bytemuck::Zeroable;
use glam::{IVec2, UVec2};
use tilewood_framegraph::{Count, Data, HostModule, Inputs, Interface, gpu_struct, handles};
use tilewood_world::TileRect;

/// The side in tiles of a unit, for which the medium and the light are stored.
pub(crate) const UNIT: u32 = 4;
const CELL: u32 = 2 * UNIT;
/// Light from this many tiles beyond the view reaches it.
pub(crate) const REACH: u32 = 320;
/// The lit area ends in a rim this many tiles thick, which stands for the sky beyond it.
const RIM: u32 = 16;
const MARGIN: u32 = (REACH + RIM) / CELL;
/// Spans of level `m` are 2^m cells long.
const LEVELS: u32 = 5;
/// One invocation traces the shortest spans of this many probes of a column.
const PROBES_IN_RUN: i32 = 8;
/// This many probes keep their spans together.
const PROBES_IN_BUNDLE: u32 = 8;

gpu_struct! {
    /// One level, along one axis. A column is a line of probes across that axis.
    struct Level {
        /// Column `c` stands at cell `(c << level) - phase`, which fixes it to the world.
        phase: i32,
        columns: i32,
        rows: i32,
        first_span: u32,
        /// The probes whose cones the view needs: the first column and row, and how many of each.
        cone_origin: IVec2,
        cone_size: IVec2,
    }

    struct Cascades {
        /// Along x and then along y, for each level.
        levels: [Level; 2 * LEVELS as usize],
        /// The lower left tile of the lit area.
        origin: IVec2,
        /// The unit of the lit area that is the first texel of `light`.
        view_unit: IVec2,
        /// The room for each quadrant's far rays, and for its cones.
        far_stride: u32,
        cone_stride: u32,
        unused: UVec2,
    }
}

/// The lit area round one view.
pub(crate) struct Layout {
    cascades: Cascades,
    view_cells: UVec2,
}

handles! {
    const HANDLES;
    const CASCADES: Data<Cascades> = Data::new("cascades");
    const LEVEL_PROBES: Count = Count::new("level_probes");
    const LEVEL_PAIRS: Count = Count::new("level_pairs");
    const LEVEL_SPANS: Count = Count::new("level_spans");
    const LEVEL_CONES: Count = Count::new("level_cones");
}

impl Layout {
    pub fn new(view: TileRect) -> Self {
        // One more cell on each side lets the light be filtered up to the view's edge.
        let view_cells = (view.size() + CELL - 1) / CELL + 3;
        let first_cell = view.min().0.div_euclid(IVec2::splat(CELL as i32)) - 1 - MARGIN as i32;
        let cells = (view_cells + 2 * MARGIN).as_ivec2();
        let mut spans = 0;
        let levels = std::array::from_fn(|index| {
            let (level, along, across) = (index / 2, index % 2, 1 - index % 2);
            let phase = first_cell[along].rem_euclid(1 << level);
            let (columns, rows) = ((cells[along] >> level) + 2, cells[across]);
            let first_span = spans;
            spans += Self::room_for(level as u32, columns * rows);
            // Each level below may step its own length away from the view.
            let fringe = (1 << level) + 1;
            let needed = view_cells.as_ivec2() + 2 * fringe;
            let cone_origin =
                IVec2::new((MARGIN as i32 - fringe + phase) >> level, MARGIN as i32 - fringe);
            Level {
                phase,
                columns,
                rows,
                first_span,
                cone_origin,
                cone_size: IVec2::new((needed[along] >> level) + 2, needed[across]),
            }
        });
        let (origin, view_unit) =
            (first_cell * CELL as i32, IVec2::splat((MARGIN * CELL / UNIT) as i32));
        let mut layout = Self {
            cascades: Cascades { levels, origin, view_unit, ..Zeroable::zeroed() },
            view_cells,
        };
        layout.cascades.far_stride = layout.spans(LEVELS - 1);
        layout.cascades.cone_stride =
            (0..LEVELS - 1).map(|level| layout.cones(level)).max().unwrap_or(1);
        layout
    }

    pub fn origin(&self) -> IVec2 {
        self.cascades.origin
    }

    /// The rays from each probe. The cones lie between them.
    fn rays(level: u32) -> u32 {
        (2 << level) + 1
    }

    /// The spans that this many probes take up.
    fn room_for(level: u32, probes: i32) -> u32 {
        (probes as u32).next_multiple_of(PROBES_IN_BUNDLE) * Self::rays(level)
    }

    fn axes(&self, level: u32) -> impl Iterator<Item = &Level> {
        self.cascades.levels[2 * level as usize..].iter().take(2)
    }

    /// The larger of the two axes' values, since one dispatch serves both.
    fn most(&self, level: u32, count: impl Fn(&Level) -> i32) -> u32 {
        self.axes(level).map(count).max().unwrap_or(0) as u32
    }

    fn probes(&self, level: u32) -> u32 {
        self.most(level, |axis| axis.columns * axis.rows)
    }

    fn spans(&self, level: u32) -> u32 {
        self.probes(level) * Self::rays(level)
    }

    fn cones(&self, level: u32) -> u32 {
        self.most(level, |axis| axis.cone_size.element_product()) * (2 << level)
    }

    /// Neighbouring probes whose cones are merged together.
    fn pairs(&self, level: u32) -> u32 {
        self.most(level, |axis| (axis.cone_size.x / 2 + 1) * axis.cone_size.y)
    }

    pub fn declare(&self, interface: &mut Interface) {
        let top = LEVELS - 1;
        let spans_in = |level| -> u32 {
            self.axes(level).map(|axis| Self::room_for(level, axis.columns * axis.rows)).sum()
        };
        let runs = |axis: &Level| axis.columns * ((axis.rows - 1) / PROBES_IN_RUN + 1);
        interface
            .size("lit_units", &((self.view_cells + 2 * MARGIN) * CELL / UNIT).to_array())
            .size("view_units", &(self.view_cells * CELL / UNIT).to_array())
            .size("stored_spans", &[(0..top).map(spans_in).sum()])
            .size("probe_runs", &[self.most(0, runs)])
            .size("top_spans", &[self.spans(top)])
            .size("top_lines", &[self.most(top, |axis| axis.rows) * Self::rays(top)])
            .size("top_pairs", &[self.pairs(top - 1)])
            .size("most_cones", &[self.cascades.cone_stride])
            .declare(HANDLES);
        // For graphs and shaders that give each span or cone an invocation.
        interface
            .size("all_spans", &[(0..LEVELS).map(spans_in).sum()])
            .size("base_probes", &[self.probes(0)])
            .size("top_cones", &[self.cones(top - 1)]);
    }

    pub fn define(module: &mut HostModule) {
        module
            .integer("UNIT", UNIT)
            .integer("CELL", CELL)
            .integer("RIM", RIM)
            .integer("LEVELS", LEVELS)
            .integer("PROBES_IN_RUN", PROBES_IN_RUN as u32)
            .integer("PROBES_IN_BUNDLE", PROBES_IN_BUNDLE);
        module.structure::<Level>().structure::<Cascades>();
    }

    pub fn feed(&self, inputs: &mut Inputs) {
        CASCADES.set(inputs, &[self.cascades]);
        let (up, down) = (|| 1..LEVELS, || (0..LEVELS - 2).rev());
        LEVEL_PROBES.set_by_iteration(inputs, up().map(|level| self.probes(level)));
        LEVEL_PAIRS.set_by_iteration(inputs, down().map(|level| self.pairs(level)));
        let spans = up().map(|level| self.probes(level) * Self::rays(level - 1));
        LEVEL_SPANS.set_by_iteration(inputs, spans);
        LEVEL_CONES.set_by_iteration(inputs, down().map(|level| self.cones(level)));
    }
}
