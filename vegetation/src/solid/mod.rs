//! Solid plants: what the host asks of `graphs/parts/solids.ron`, and what it hears back.

mod records;
mod sheet;

use tilewood_framegraph::{Condition, Data, Diagnostic, Download, Inputs, Interface, handles};

pub use self::records::SolidForm;
use self::records::{BATCH, MAX_FORMS, SolidOrder};
pub use self::sheet::SpecimenSheet;
use crate::Herbarium;

handles! {
    const HANDLES;
    const SHAPING: Condition = Condition::new("shaping");
    const ORDER: Data<SolidOrder> = Data::new("solid_order");
    const FORMS: Download<SolidForm> = Download::new("shape_solids_download");
}

pub(crate) fn declare(interface: &mut Interface) {
    records::declare(interface.declare(HANDLES).module("vegetation"));
    sheet::declare(interface);
}

/// Has the GPU grow a list of solid forms, a few in each run. They replace all earlier ones.
#[derive(Clone, Debug)]
pub struct Shaping {
    specimens: Vec<(u8, u32)>,
    ordered: usize,
}

impl Shaping {
    /// Returns every form in the list's order, after each run. The later ones are not valid yet.
    pub const FORMS: Download<SolidForm> = FORMS;

    /// Offers what `parts/solids.ron` needs, to a graph that has no flat plants.
    pub fn declare(interface: &mut Interface) {
        Herbarium::declare(interface);
        crate::records::declare(interface);
        records::declare(interface.declare(HANDLES).module("vegetation"));
    }

    /// Gives such a graph the species.
    pub fn upload(herbarium: &Herbarium, inputs: &mut Inputs) {
        herbarium.upload(inputs);
    }

    /// One form for each species' id and seed.
    pub fn new(specimens: Vec<(u8, u32)>) -> Result<Self, Diagnostic> {
        if specimens.len() > MAX_FORMS {
            return Err(Diagnostic::new(format!("there is room for {MAX_FORMS} solid forms")));
        }
        Ok(Self { specimens, ordered: 0 })
    }

    /// Fills the inputs for the next run, and returns whether that has any form to grow.
    pub fn feed(&mut self, inputs: &mut Inputs) -> bool {
        let batch = self.specimens[self.ordered..].chunks(BATCH).next().unwrap_or_default();
        ORDER.set(inputs, &[SolidOrder::new(self.ordered, batch)]);
        SHAPING.set(inputs, !batch.is_empty());
        self.ordered += batch.len();
        !batch.is_empty()
    }
}
