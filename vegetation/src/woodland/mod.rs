//! A landscape's plants, after Nascimento, Franzin and Pozzer (2018).
//!
//! The host decides only which stands exist. The GPU places, culls and draws their plants.

mod census;
mod rules;
mod showing;
mod sites;
mod stands;
mod table;

use glam::{DVec2, UVec4};
use tilewood_framegraph::{
    Assets, Condition, Data, Diagnostics, Download, Inputs, Interface, handles,
};
use tilewood_world::landscape::{Plot, Sight};
use tilewood_world::{Content, Jobs, Metadata, Names};

pub use self::census::{Census, PlacedPlant, Sapling};
use self::rules::Rules;
use self::stands::Stands;
use self::table::Table;
use crate::{Herbarium, Shaping};

handles! {
    const HANDLES;
    const STANDS: Jobs<Plot> = Jobs::new(["placing", "stands", "stand_count"], Plot::MAX_IN_RUN);
    const PAINTING: Condition = Condition::new("painting");
    const BAKING: Condition = Condition::new("baking");
    const BAKED_ALL: Condition = Condition::new("baked_all");
    // The form, and its layer.
    const BAKED: Data<UVec4> = Data::new("baked_form");
    const COUNTING: Condition = Condition::new("counting");
    const TRIANGLES: Download<u32> = Download::new("statistics_download");
}

/// The species of a landscape, and the stands of them that the GPU holds.
#[derive(Debug)]
pub struct Woodland {
    herbarium: Herbarium,
    table: Table,
    stands: Stands,
    /// Every form, none of them grown.
    unshaped: Shaping,
    shaping: Shaping,
    /// The runs of preparation since the forms were grown.
    bakes: usize,
}

impl Woodland {
    /// The candidates for a plant in each stand.
    pub const SITES_IN_STAND: usize = sites::SITES;
    /// While it holds, each frame returns [`TRIANGLES`](Self::TRIANGLES).
    pub const COUNTING: Condition = COUNTING;
    /// Those of the ground and the plants in one frame, shadows included.
    pub const TRIANGLES: Download<u32> = TRIANGLES;

    /// Declares all that it offers to a graph, and the module `host/woodland`.
    pub fn declare(interface: &mut Interface) {
        Shaping::declare(interface.declare(HANDLES));
        Table::declare(interface);
        Census::declare(interface);
        sites::declare(interface);
        showing::declare(interface);
    }

    /// Reads the species and the rules. It has no stands yet.
    pub fn load(assets: &Assets) -> Result<Self, Diagnostics> {
        // A species takes its colours from the tile mode's materials.
        let tiles = Content::load(assets, &Metadata::new(0, true))?;
        let herbarium = Herbarium::load(assets, Names::default(), tiles.materials())?;
        let rules = Rules::load(assets)?;
        let table = Table::new(&rules, &herbarium, tiles.materials())?;
        let unshaped = Shaping::new(table.forms.iter().map(|form| form.specimen).collect())?;
        let (stands, shaping) = (Stands::new(rules.storeys()), unshaped.clone());
        Ok(Self { herbarium, table, stands, unshaped, shaping, bakes: 0 })
    }

    /// Gives the graph what pages and stands are made by.
    pub fn upload(&self, inputs: &mut Inputs) {
        Shaping::upload(&self.herbarium, inputs);
        self.table.upload(inputs);
        sites::upload(inputs);
    }

    /// Fills the inputs for the next of the runs that must come before a frame, and returns whether
    /// there is one. They grow the forms, paint the textures, and bake one form's impostors each.
    pub fn prepare(&mut self, inputs: &mut Inputs) -> bool {
        if self.shaping.feed(inputs) {
            return true;
        }
        let (step, last) = (self.bakes, self.table.forms.len());
        self.bakes = (step + 1).min(last + 1);
        PAINTING.set(inputs, step == 0);
        BAKING.set(inputs, step < last);
        BAKED_ALL.set(inputs, step == last);
        if let Some(form) = self.table.forms.get(step) {
            BAKED.set(inputs, &[UVec4::new(step as u32, form.layer as u32, 0, 0)]);
        }
        step <= last
    }

    /// Hears that the GPU's resources were made afresh.
    pub fn restart(&mut self) {
        (self.shaping, self.bakes) = (self.unshaped.clone(), 0);
        self.forget();
    }

    /// Has every stand placed again.
    pub fn forget(&mut self) {
        self.stands = Stands::new(self.stands.storeys());
    }

    /// The stands that a view still lacks.
    pub fn missing(&self, sight: &Sight) -> usize {
        self.stands.missing(sight)
    }

    /// Gives the runs to come up to `budget` stands to place, and returns how many.
    pub fn feed_stands(&mut self, sight: &Sight, budget: usize, inputs: &mut Inputs) -> usize {
        let plots = match budget.min(Plot::MAX_IN_RUN) {
            0 => Vec::new(),
            budget => self.stands.request(sight, budget),
        };
        STANDS.set(inputs, &plots);
        plots.len()
    }

    /// Fills the inputs for a frame. Unless `at_once`, new plants come up over some frames.
    pub fn feed_frame(&mut self, sight: &Sight, at_once: bool, inputs: &mut Inputs) {
        showing::feed(&mut self.stands, sight, at_once, inputs);
    }

    /// Begins to list the plants from `low` up to `high`, in plan.
    pub fn census(&self, low: DVec2, high: DVec2) -> Census {
        Census::new([low, high], self.table.forms.clone())
    }
}
