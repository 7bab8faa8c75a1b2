//! A species as the shaders know it.

use tilewood_framegraph::{Diagnostic, HostModule, gpu_struct};
use tilewood_world::{Materials, TICKS_PER_SECOND};

use super::habitat::{CURVE_SAMPLES, Curve};
use super::solid::Solid;
use super::{MAX_PAINTS, Species};
use crate::grammar::RuleSpan;

const TICKS_IN_MINUTE: f32 = 60.0 * TICKS_PER_SECOND as f32;

gpu_struct! {
    pub(crate) struct SpeciesRow {
        /// As in a [`RuleSpan`].
        first_rule: u32,
        rule_count: u32,
        features: u32,
        iterations: u32,
        layer: u32,
        /// Angles are in radians.
        angle: f32,
        branch_roll: f32,
        min_size: f32,
        max_size: f32,
        angle_jitter: f32,
        length_jitter: f32,
        mirrors: u32,
        tropism: f32,
        thickness: f32,
        taper: f32,
        density: f32,
        stiffness: f32,
        buds: f32,
        ragged: f32,
        droop: f32,
        in_front: f32,
        growing_ticks: f32,
        living_ticks: f32,
        predominance: f32,
        trunk_radius: f32,
        influence: f32,
        seed: u32,
        seeds_in_tick: f32,
        /// Materials: the wood, the leaves, then any others.
        paints: [u32; MAX_PAINTS],
        /// Height, slope, moisture, temperature and interaction.
        curves: [[f32; CURVE_SAMPLES]; 5],
    }
}

impl SpeciesRow {
    pub(crate) fn with_rules(self, span: RuleSpan) -> Self {
        Self { first_rule: span.first, rule_count: span.count, features: span.features, ..self }
    }
}

impl Species {
    pub(crate) fn declare(module: &mut HostModule) {
        module
            .integer("CURVE_SAMPLES", CURVE_SAMPLES as u32)
            .integer("MAX_PAINTS", MAX_PAINTS as u32)
            .structure::<SpeciesRow>();
    }

    /// Its row, as yet with no rules. An error comes with the material's name.
    pub(crate) fn row<'a>(
        &'a self,
        materials: &Materials,
    ) -> Result<SpeciesRow, (&'a str, Diagnostic)> {
        let id = |name: &'a String| match materials.id(name) {
            Ok(id) => Ok(u32::from(id.0)),
            Err(error) => Err((name.as_str(), error)),
        };
        let mut paints = [0; MAX_PAINTS];
        for (paint, name) in
            paints.iter_mut().zip([&self.wood, &self.leaves].into_iter().chain(&self.paints))
        {
            *paint = id(name)?;
        }
        Ok(SpeciesRow {
            first_rule: 0,
            rule_count: 0,
            features: 0,
            iterations: self.iterations,
            layer: self.layer as u32,
            angle: self.angle.to_radians(),
            branch_roll: 0.0,
            min_size: self.size.0,
            max_size: self.size.1,
            angle_jitter: self.jitter.0.to_radians(),
            length_jitter: self.jitter.1,
            mirrors: self.mirrors.into(),
            tropism: self.tropism,
            thickness: self.thickness,
            taper: self.taper,
            density: self.density,
            stiffness: self.stiffness,
            buds: self.buds,
            ragged: self.ragged,
            droop: self.droop,
            in_front: self.in_front,
            growing_ticks: self.minutes.0 * TICKS_IN_MINUTE,
            living_ticks: self.minutes.1 * TICKS_IN_MINUTE,
            predominance: self.habitat.predominance,
            trunk_radius: self.habitat.trunk_radius,
            influence: self.habitat.influence,
            seed: self.seeds.as_ref().map_or(Ok(0), |(name, _)| id(name))?,
            seeds_in_tick: self.seeds_in_minute() / TICKS_IN_MINUTE,
            paints,
            curves: self.habitat.curves().map(Curve::samples),
        })
    }

    /// The row of its solid form, given that of its flat one.
    pub(crate) fn solid_row(&self, flat: SpeciesRow) -> SpeciesRow {
        let Solid { iterations, thickness, roll, .. } = self.solid();
        SpeciesRow {
            iterations: iterations.unwrap_or(flat.iterations),
            thickness: thickness.unwrap_or(flat.thickness),
            branch_roll: roll.to_radians(),
            ..flat
        }
    }

    /// The row of a species that the content no longer has: its plants keep still and do not show.
    pub(crate) fn absent_row() -> SpeciesRow {
        SpeciesRow {
            density: 1.0,
            stiffness: 1000.0,
            growing_ticks: f32::MAX,
            living_ticks: f32::MAX,
            ..bytemuck::Zeroable::zeroed()
        }
    }
}
