//! What the shaders know of each material.

use bytemuck::Zeroable;
use glam::{UVec2, Vec3, Vec4};
use tilewood_framegraph::{Data, Diagnostic, Diagnostics, Format, HostModule, gpu_struct, handles};

use super::syntax::{Conversion, Share};
use super::{Material, Materials, Motion, Origin, Parsed};
use crate::content::color::Rgb;
use crate::content::materials::MaterialId;
use crate::content::names::Names;

pub(super) const AIR_DENSITY: f32 = 0.001;
/// More than any density.
const IMPASSABLE: u32 = 1000;
const SHADES: u32 = 16;

gpu_struct! {
    pub(super) struct MaterialRow {
        /// Linear light given off for each tile of path; `w` is how much it flickers.
        glow: Vec4,
        /// Optical depth of one tile.
        extinction: Vec4,
        motion: u32,
        density: f32,
        /// The density that it takes to push it aside.
        resistance: f32,
        tags: u32,
        fall: f32,
        fluidity: f32,
        splash: f32,
        momentum: f32,
        drift: f32,
        grip: f32,
        blast: u32,
        packed: u32,
        decays_into: u32,
        decay_chance: f32,
        emits: u32,
        emit_chance: f32,
        first_change: u32,
        change_count: u32,
        burning: u32,
        blighted: u32,
        falls_as: u32,
        fall_chance: f32,
        unused: UVec2,
    }
}

handles! {
    pub(super) const HANDLES;
    pub(super) const MATERIALS: Data<MaterialRow> = Data::new("materials").up_to(Names::LIMIT);
    pub(super) const PALETTE: Data<[u8; 4]> =
        Data::new("palette").texels(Format::Rgba8Unorm, [2 * SHADES, Names::LIMIT as u32]);
}

pub(super) fn declare(module: &mut HostModule) {
    module
        .integer("MAX_MATERIALS", Names::LIMIT as u32)
        .integer("SHADES", SHADES)
        .integer("IMPASSABLE", IMPASSABLE)
        .integer("SOLID", Motion::Solid as u32)
        .integer("POWDER", Motion::Powder as u32)
        .integer("LIQUID", Motion::Liquid as u32)
        .integer("GAS", Motion::Gas as u32)
        .structure::<MaterialRow>();
}

pub(super) fn rows(
    all: &Materials,
    parsed: &Parsed<'_>,
    errors: &mut Diagnostics,
) -> Vec<MaterialRow> {
    let row_of = |(id, material): (MaterialId, &Material)| {
        let origin = parsed
            .materials
            .iter()
            .find(|(_, other)| other.name == material.name)
            .map(|(origin, _)| *origin);
        errors.keep(row(all, id, material, origin)).unwrap_or(MaterialRow::zeroed())
    };
    all.iter().map(row_of).collect()
}

fn row(
    all: &Materials,
    id: MaterialId,
    material: &Material,
    origin: Option<Origin<'_>>,
) -> Result<MaterialRow, Diagnostic> {
    let id_or = |name: Option<&String>, otherwise: MaterialId| match name.zip(origin) {
        Some((name, origin)) => all.id(name).map(|id| u32::from(id.0)).map_err(origin.blame(name)),
        None => Ok(u32::from(otherwise.0)),
    };
    fn product(conversion: &Option<Conversion>) -> Option<&String> {
        conversion.as_ref().map(|Conversion(name, _)| name)
    }
    let chance = |conversion: &Option<Conversion>| {
        conversion.as_ref().map_or(0.0, |Conversion(_, chance)| chance.0)
    };

    let (fall, fluidity, absorbs) = match material.motion {
        Motion::Solid => (0.0, 0.0, 0.052),
        Motion::Powder => (1.0, 0.9, 0.052),
        Motion::Liquid => (1.0, 1.0, 0.02),
        Motion::Gas => (0.4, 0.4, 0.01),
    };
    let absorbs = material
        .absorbs
        .map_or(Vec3::splat(absorbs), |(Share(r), Share(g), Share(b))| Vec3::new(r, g, b));
    let glow = material.glow.map_or(Vec3::ZERO, |(color, strength)| color.linear() * strength);
    let changes = all.rules.changes_of(id);
    Ok(MaterialRow {
        glow: glow.extend(material.flicker.0),
        extinction: absorbs.extend(0.0),
        motion: material.motion as u32,
        density: material.density(),
        resistance: match material.motion {
            _ if id == MaterialId::AIR => AIR_DENSITY,
            Motion::Solid | Motion::Powder => IMPASSABLE as f32,
            Motion::Liquid | Motion::Gas => material.density(),
        },
        tags: all.tag_bits(&material.tags)?,
        fall: material.fall.map_or(fall, |share| share.0),
        fluidity: material.fluidity.map_or(fluidity, |share| share.0),
        splash: material.splash.0,
        momentum: material.momentum.0,
        drift: material.drift.0,
        grip: material.grip.0,
        blast: material.blast.into(),
        packed: id_or(material.packs.as_ref(), id)?,
        decays_into: id_or(product(&material.decays), id)?,
        decay_chance: chance(&material.decays),
        emits: id_or(product(&material.emits), MaterialId::AIR)?,
        emit_chance: chance(&material.emits),
        falls_as: id_or(product(&material.falls_as), MaterialId::AIR)?,
        fall_chance: chance(&material.falls_as),
        unused: UVec2::ZERO,
        first_change: changes.start,
        change_count: changes.len() as u32,
        burning: id_or(product(&material.burns), id)?,
        blighted: id_or(material.blights.as_ref(), id)?,
    })
}

/// A row for each material: its inner shades from dark to light, then its edge's.
pub(super) fn palette(materials: &[Material]) -> Vec<[u8; 4]> {
    let mut texels = Vec::new();
    for material in materials {
        let alpha = (material.opacity.map_or(1.0, |share| share.0) * 255.0).round() as u8;
        let edge = if material.edge.is_empty() { &material.colors } else { &material.edge };
        for ramp in [&material.colors, edge] {
            texels.extend((0..SHADES).map(|shade| {
                let Rgb([red, green, blue]) = Rgb::along(ramp, shade as f32 / (SHADES - 1) as f32);
                [red, green, blue, alpha]
            }));
        }
    }
    texels
}
