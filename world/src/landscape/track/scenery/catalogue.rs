//! All the railway's models in one list of vertices, and the distances at which each is drawn.

use std::ops::Range;
use std::sync::LazyLock;

use bytemuck::Zeroable;

use super::mesh::{Mesh, RailwayVertex};
use super::{masonry, stock, way};

/// Models are drawn in batches of this many quads, so that one draw serves them all.
pub(super) const QUADS_IN_BATCH: usize = 8;

pub(super) static CATALOGUE: LazyLock<Catalogue> = LazyLock::new(Catalogue::new);

/// Something that stands on the track.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Kind {
    Way,
    Mast,
    Arch,
    Lining,
    Portal,
    Locomotive,
    Carriage,
}

pub(super) struct Catalogue {
    /// Four to a quad.
    pub vertices: Vec<RailwayVertex>,
    /// Each with the distance up to which it is drawn, and its batches. The nearest come first.
    models: Vec<(Kind, f64, Range<u32>)>,
}

impl Catalogue {
    /// Nothing is drawn further off.
    pub const REACH: f64 = 4000.0;

    fn new() -> Self {
        let mut all = Self { vertices: Vec::new(), models: Vec::new() };
        all.add(Kind::Way, 48.0, way::sleepered());
        all.add(Kind::Way, 150.0, way::railed(4));
        all.add(Kind::Way, 1400.0, way::ballast(2));
        all.add(Kind::Mast, 350.0, way::mast());
        all.add(Kind::Arch, 200.0, masonry::viaduct(14, 4));
        all.add(Kind::Arch, 1000.0, masonry::viaduct(8, 1));
        all.add(Kind::Arch, Self::REACH, masonry::distant_viaduct());
        all.add(Kind::Lining, 400.0, masonry::lining());
        all.add(Kind::Lining, 450.0, masonry::darkness());
        all.add(Kind::Portal, 130.0, masonry::portal(false));
        all.add(Kind::Portal, 2000.0, masonry::portal(true));
        all.add(Kind::Locomotive, Self::REACH, stock::locomotive());
        all.add(Kind::Carriage, Self::REACH, stock::carriage());
        all
    }

    fn add(&mut self, kind: Kind, reach: f64, mut mesh: Mesh) {
        let whole = mesh.quads.len().next_multiple_of(QUADS_IN_BATCH);
        mesh.quads.resize(whole, Zeroable::zeroed());
        let first = self.batch_count();
        self.vertices.extend(mesh.quads.as_flattened());
        self.models.push((kind, reach, first..self.batch_count()));
    }

    fn batch_count(&self) -> u32 {
        (self.vertices.len() / (4 * QUADS_IN_BATCH)) as u32
    }

    /// The batches that show a thing from that distance, if any do.
    pub fn batches(&self, kind: Kind, distance: f64) -> Option<Range<u32>> {
        let model = self.models.iter().find(|model| model.0 == kind && distance < model.1);
        model.map(|model| model.2.clone())
    }
}
