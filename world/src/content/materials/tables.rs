//! What the shaders know of each material.

use bytemuck::Zeroable;
use glam::{IVec4, Vec3, Vec4};
use tilewood_framegraph::{Data, Diagnostic, Diagnostics, Format, HostModule, gpu_struct, handles};

use super::heat::HEAT_PER_DEGREE;
use super::syntax::{Celsius, Conversion, Electric, Share, Transition};
use super::{Material, Materials, Motion, Origin, Parsed};
use crate::content::color::Rgb;
use crate::content::materials::MaterialId;
use crate::content::names::Names;

pub(super) const AIR_DENSITY: f32 = 0.001;
/// More than any density.
const IMPASSABLE: u32 = 1000;
const SHADES: u32 = 16;
/// The names of the bits of a row's `traits`, in the order of [`Material::traits`].
const TRAITS: [&str; 9] = [
    "IS_SOIL",
    "SOAKS",
    "CLINGS",
    "IS_LOOSE",
    "IS_STEADY",
    "BURSTS",
    "CONDUCTS",
    "IS_SOURCE",
    "PUMPS",
];
/// So many of those are in `host/world`, and the rest in `host/matter`.
const TILE_TRAITS: usize = 4;

/// What a block is to the sweeps of `world/surge/`.
#[derive(Clone, Copy)]
enum Role {
    Obstacle,
    /// Air, gas or spray, which gives way.
    Gap,
    /// It bears pressure.
    Body,
    /// It flies when it is thrown.
    Grain,
}

/// Beside the role: nothing happens to it while it touches only air and its own kind.
const IS_INERT: u32 = 4;
/// Beside the role: it is a powder that floats on water.
const IS_FLOTSAM: u32 = 8;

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
        /// What thin wood lands as.
        snaps_as: u32,
        wilted: u32,
        revived: u32,
        traits: u32,
        /// All that the sweeps need, for one load: from the lowest byte its role, and its `fall`,
        /// `fluidity` and `splash` in 255ths.
        surge: u32,
        /// What a blast leaves of it.
        rubble: u32,
        /// `xy` are the heat at which it begins to change and the latent heat. It then becomes
        /// the material `w`, with the heat `z`.
        heated: IVec4,
        cooled: IVec4,
        temperature: f32,
        /// The heat that warms it by a degree.
        capacity: f32,
        conductivity: f32,
        ignition: f32,
        powered: u32,
        unpowered: u32,
        toggled: u32,
        /// The `blast` that it is, or that it burns to.
        charge: u32,
        /// What makes it a source of current: tags, and a bit for each motion.
        sensed_tags: u32,
        sensed_motions: u32,
        /// All that its incandescence needs, for one load: its own temperature in kelvin, and above
        /// that the degrees in 1,024 units of heat. Zero if it has none.
        ember: u32,
        /// What it adds to its surroundings in a picture; see `lighting/relief/census.wgsl`.
        presence: u32,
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
    for (bit, name) in TRAITS.iter().enumerate().take(TILE_TRAITS) {
        module.integer(name, 1 << bit);
    }
}

/// These short names are in a module of their own, where they cannot clash with a user's.
pub(super) fn declare_matter(module: &mut HostModule) {
    module
        .integer("OBSTACLE", Role::Obstacle as u32)
        .integer("GAP", Role::Gap as u32)
        .integer("BODY", Role::Body as u32)
        .integer("GRAIN", Role::Grain as u32)
        .integer("IS_INERT", IS_INERT)
        .integer("IS_FLOTSAM", IS_FLOTSAM)
        .integer("DEGREES_BELOW_ZERO", -Celsius::COLDEST as u32)
        .integer("HOTTEST", Celsius::HOTTEST as u32);
    for (bit, name) in TRAITS.iter().enumerate().skip(TILE_TRAITS) {
        module.integer(name, 1 << bit);
    }
}

impl Material {
    fn traits(&self) -> [bool; TRAITS.len()] {
        [
            self.soil,
            self.soaks,
            self.clings,
            self.loose,
            self.is_steady(),
            self.bursts,
            self.electric.is_some(),
            self.electric == Some(Electric::Source),
            self.electric == Some(Electric::Pump),
        ]
    }

    /// What has a glow of its own shows no other, and a gas is too thin.
    fn ember(&self, id: MaterialId) -> u32 {
        let shows = self.glow.is_none() && self.motion != Motion::Gas && id != MaterialId::AIR;
        let kelvin = (self.temperature() - Celsius::COLDEST) as u32;
        let degrees = (1024.0 / (self.capacity() * HEAT_PER_DEGREE)).round() as u32;
        if shows { kelvin | degrees << 16 } else { 0 }
    }

    fn role(&self, id: MaterialId) -> Role {
        match self.motion {
            _ if id == MaterialId::AIR => Role::Gap,
            Motion::Solid => Role::Obstacle,
            Motion::Powder => Role::Grain,
            // Rain drifts on the wind, drop by drop.
            Motion::Liquid if self.drift.0 == 0.0 => Role::Body,
            Motion::Liquid | Motion::Gas => Role::Gap,
        }
    }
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
    let fall = material.fall.map_or(fall, |share| share.0);
    let fluidity = material.fluidity.map_or(fluidity, |share| share.0);
    let is_inert = material.decays.is_none()
        && material.emits.is_none()
        && !all.rules.reacts(id, MaterialId::AIR)
        && !all.rules.reacts(id, id);
    let is_flotsam = material.motion == Motion::Powder && material.density() < 1.0;
    let role = material.role(id) as u32
        | if is_inert { IS_INERT } else { 0 }
        | if is_flotsam { IS_FLOTSAM } else { 0 };
    let bytes = [fall, fluidity, material.splash.0].map(|share| (share * 255.0).ceil() as u8);
    let transition = |transition: &Option<Transition>, sign| {
        let into = MaterialId(id_or(transition.as_ref().map(|change| &change.into), id)? as u8);
        Ok::<_, Diagnostic>(material.transition_row(transition, sign, (into, all.get(into))))
    };
    let burning = id_or(product(&material.burns), id)?;
    let blast = if material.blast > 0 { material } else { all.get(MaterialId(burning as u8)) };
    let (sensed_tags, sensed_motions) = match material.electric.as_ref().zip(origin) {
        Some((Electric::Sensor(name), origin)) => match Motion::named(name) {
            Some(motion) => (0, 1 << motion as u32),
            None => (all.tag_bits(std::slice::from_ref(name)).map_err(origin.blame(name))?, 0),
        },
        _ => (0, 0),
    };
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
        fall,
        fluidity,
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
        snaps_as: id_or(
            material.snaps_as.as_ref().or(product(&material.falls_as)),
            MaterialId::AIR,
        )?,
        wilted: id_or(material.wilts.as_ref(), id)?,
        revived: id_or(material.revives.as_ref(), id)?,
        traits: (0..).zip(material.traits()).map(|(bit, is_set)| u32::from(is_set) << bit).sum(),
        first_change: changes.start,
        change_count: changes.len() as u32,
        burning,
        blighted: id_or(material.blights.as_ref(), id)?,
        surge: u32::from_le_bytes([role as u8, bytes[0], bytes[1], bytes[2]]),
        rubble: id_or(material.rubble.as_ref(), MaterialId::AIR)?,
        heated: transition(&material.heated, 1)?,
        cooled: transition(&material.cooled, -1)?,
        temperature: material.temperature(),
        capacity: material.capacity() * HEAT_PER_DEGREE,
        // Air holds no heat.
        conductivity: if id == MaterialId::AIR { 0.0 } else { material.conductivity() },
        ignition: material.ignition(),
        powered: id_or(material.powered.as_ref(), id)?,
        unpowered: id_or(material.unpowered.as_ref(), id)?,
        toggled: id_or(material.toggles.as_ref(), id)?,
        charge: blast.blast.into(),
        sensed_tags,
        sensed_motions,
        ember: material.ember(id),
        presence: if id == MaterialId::AIR { 0 } else { presence(material) },
    })
}

/// From the lowest byte: whether it is firm, how much it flames, how thick a vapour it is, and that
/// times its lightness. Flames are drawn in warm colours and vapour in grey, so others are left out.
fn presence(material: &Material) -> u32 {
    const FLAMING: f32 = 0.6;
    const GREY: u8 = 40;
    let is_warm = material.glow.is_some_and(|(Rgb([red, _, blue]), _)| red > blue);
    let Rgb([red, green, blue]) = material.color();
    let is_grey = red.max(green).max(blue) - red.min(green).min(blue) < GREY;
    let is_vapour = material.motion == Motion::Gas && material.glow.is_none() && is_grey;
    let thickness = if is_vapour {
        (2.0 * material.opacity.map_or(1.0, |share| share.0)).min(1.0)
    } else {
        0.0
    };
    let shares = [
        f32::from(matches!(material.motion, Motion::Solid | Motion::Powder)),
        f32::from(is_warm && material.flicker.0 >= FLAMING),
        thickness,
        thickness * f32::from(green) / 255.0,
    ];
    u32::from_le_bytes(shares.map(|share| (share * 255.0) as u8))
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
