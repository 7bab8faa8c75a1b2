//! The species and the rules, as the GPU has them.

use bytemuck::Zeroable;
use glam::{UVec2, UVec4, Vec4};
use tilewood_framegraph::{Data, Diagnostic, Inputs, Interface, gpu_struct, handles};
use tilewood_world::{Materials, Names};

use super::rules::{FADE_PERCENT, LAYERS, Rules, SIDES_LOG2};
use crate::species::Curve;
use crate::{Herbarium, Layer};

/// Each has a layer of the impostors' texture.
pub(super) const MAX_FORMS: usize = 40;
const CURVE_SAMPLES: usize = 128;
/// Four for the moisture, and then five for each species.
const MAX_CURVES: usize = 4 + 5 * MAX_FORMS;

gpu_struct! {
    /// A species that may be placed. Lengths are metres.
    struct Contender {
        /// Its share of its layer.
        predominance: f32,
        trunk_radius: f32,
        influence: f32,
        first_curve: u32,
        first_form: u32,
        forms: u32,
        unused: UVec2,
    }

    struct Storey {
        distance: f32,
        full_distance: f32,
        tile: f32,
        girth: f32,
        /// The first of its contenders, the one after its last, and its stands' `SIDES_LOG2`.
        members: UVec4,
    }

    struct WoodlandTable {
        storeys: [Storey; LAYERS],
        contenders: [Contender; MAX_FORMS],
        /// Of height, slope and relative height; and ω.
        moisture_weights: Vec4,
        warmth: f32,
        for_latitude: f32,
        for_altitude: f32,
        adaptation: f32,
        groves: f32,
        meadows: f32,
        unused: glam::Vec2,
    }
}

handles! {
    const HANDLES;
    const TABLE: Data<WoodlandTable> = Data::new("woodland");
    const CURVES: Data<f32> = Data::new("curves").up_to(MAX_CURVES * CURVE_SAMPLES);
    const PIGMENTS: Data<Vec4> = Data::new("pigments").up_to(Names::LIMIT);
}

/// One solid specimen, which many plants share.
#[derive(Clone, Debug)]
pub(super) struct Form {
    pub species: String,
    pub layer: Layer,
    pub trunk_radius: f32,
    /// The species' id, and a seed.
    pub specimen: (u8, u32),
}

#[derive(Debug)]
pub(super) struct Table {
    pub forms: Vec<Form>,
    row: WoodlandTable,
    curves: Vec<f32>,
    /// The linear colour of each material.
    pigments: Vec<Vec4>,
}

impl Table {
    pub fn new(rules: &Rules, all: &Herbarium, materials: &Materials) -> Result<Self, Diagnostic> {
        let wild: Vec<_> = all.iter().filter(|one| one.habitat().predominance > 0.0).collect();
        if wild.len() > MAX_FORMS {
            let cause = format!("a landscape has room for {MAX_FORMS} species, not {}", wild.len());
            let help = "set the `predominance` of some in vegetation/data/species/ to 0";
            return Err(Diagnostic::new(cause).help(help));
        }
        let Rules { moisture, climate, .. } = rules;
        let weights = [moisture.height_weight, moisture.slope_weight, moisture.relative_weight];
        let mut row = WoodlandTable {
            moisture_weights: glam::Vec3::from(weights).extend(moisture.omega),
            warmth: climate.warmth,
            for_latitude: climate.for_latitude,
            for_altitude: climate.for_altitude,
            adaptation: rules.adaptation,
            groves: rules.groves,
            meadows: rules.meadows,
            ..WoodlandTable::zeroed()
        };
        let mut curves =
            vec![&moisture.height, &moisture.slope, &moisture.relative, &moisture.spread];
        let (mut forms, mut placed) = (Vec::new(), 0);
        for (layer, storey) in rules.storeys().into_iter().enumerate() {
            let members = wild.iter().filter(|one| one.layer() as usize == layer);
            let total: f32 = members.clone().map(|one| one.habitat().predominance).sum();
            let first = placed as u32;
            for species in members {
                let habitat = species.habitat();
                // A tree is large enough to be recognised, so it has a second form if there is room.
                let has_room = forms.len() + wild.len() - placed < MAX_FORMS;
                let count = 1 + u32::from(species.layer() == Layer::Tree && has_room);
                let trunk_radius = habitat.trunk_radius * storey.tile;
                row.contenders[placed] = Contender {
                    predominance: habitat.predominance / total,
                    trunk_radius,
                    influence: habitat.influence * storey.tile,
                    first_curve: curves.len() as u32,
                    first_form: forms.len() as u32,
                    forms: count,
                    unused: UVec2::ZERO,
                };
                curves.extend(habitat.curves());
                let id = all.id(species.name())?;
                forms.extend((1..=count).map(|seed| Form {
                    species: species.name().into(),
                    layer: species.layer(),
                    trunk_radius,
                    specimen: (id, seed),
                }));
                placed += 1;
            }
            row.storeys[layer] = Storey {
                distance: storey.distance,
                full_distance: storey.full_distance,
                tile: storey.tile,
                girth: storey.girth,
                members: UVec4::new(first, placed as u32, SIDES_LOG2[layer], 0),
            };
        }
        let mut pigments = vec![Vec4::ZERO; Names::LIMIT];
        for (id, material) in materials.iter() {
            pigments[usize::from(id.0)] = material.shade(0.6).linear().extend(0.0);
        }
        let curves = curves.into_iter().flat_map(Curve::samples::<CURVE_SAMPLES>).collect();
        Ok(Self { forms, row, curves, pigments })
    }

    pub fn declare(interface: &mut Interface) {
        let module = interface.declare(HANDLES).module("woodland");
        module.integer("PLANT_FORMS", MAX_FORMS as u32).integer("MAX_CURVES", MAX_CURVES as u32);
        module.integer("HABITAT_SAMPLES", CURVE_SAMPLES as u32);
        module.integer("PIGMENTS", Names::LIMIT as u32).integer("FADE_PERCENT", FADE_PERCENT);
        module.structure::<Contender>().structure::<Storey>().structure::<WoodlandTable>();
    }

    pub fn upload(&self, inputs: &mut Inputs) {
        TABLE.set(inputs, &[self.row]);
        CURVES.set(inputs, &self.curves);
        PIGMENTS.set(inputs, &self.pigments);
    }
}
