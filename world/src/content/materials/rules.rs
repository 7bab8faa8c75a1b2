//! Reactions on contact and slow changes, as tables.

use std::ops::Range;

use glam::UVec2;
use tilewood_framegraph::{
    Data, Diagnostic, Diagnostics, Format, HostModule, Inputs, gpu_struct, handles,
};

use super::syntax::{self, Conversion, Layer, Motion};
use super::{Materials, Origin, Parsed};
use crate::content::materials::MaterialId;
use crate::content::names::Names;

const MAX_CHANGES: usize = 1024;
/// A reaction's chance is a 14-bit share, and the two bits above it are its terms.
const CERTAIN: u32 = (1 << 14) - 1;
const WITHOUT_HEAT: u32 = 1 << 14;
const WITH_WALLS: u32 = 1 << 15;
const BLIGHT_CHANCE: f32 = 0.8;

const ON_BLOCKS: u32 = 1;
const ON_WALLS: u32 = 2;
const EDGE_ONLY: u32 = 4;
const ACROSS_LAYERS: u32 = 8;

gpu_struct! {
    struct ChangeRow {
        needs: u32,
        forbids: u32,
        modifiers: u32,
        becomes: u32,
        /// What it leaves in the air in front of it.
        drops: u32,
        chance: f32,
        unused: UVec2,
    }
}

handles! {
    pub(super) const HANDLES;
    const REACTIONS: Data<u32> =
        Data::new("reactions").texels(Format::R32Uint, [Names::LIMIT as u32; 2]);
    const CHANGES: Data<ChangeRow> = Data::new("changes").up_to(MAX_CHANGES);
}

#[derive(Debug, Default)]
pub(super) struct Rules {
    /// For each ordered pair of materials: what the first becomes, what the second becomes, and
    /// in the upper half the chance. Zero if they do not react.
    reactions: Vec<u32>,
    /// By the material that they start from, and in the order of the files.
    changes: Vec<(MaterialId, ChangeRow)>,
}

pub(super) fn declare(module: &mut HostModule) {
    module
        .integer("MAX_CHANGES", MAX_CHANGES as u32)
        .integer("CERTAIN", CERTAIN)
        .integer("WITHOUT_HEAT", WITHOUT_HEAT)
        .integer("WITH_WALLS", WITH_WALLS)
        .integer("ON_BLOCKS", ON_BLOCKS)
        .integer("ON_WALLS", ON_WALLS)
        .integer("EDGE_ONLY", EDGE_ONLY)
        .integer("ACROSS_LAYERS", ACROSS_LAYERS)
        .structure::<ChangeRow>();
}

/// The materials that `pattern` names: one, or all with a tag or a motion.
fn matching(all: &Materials, pattern: &str) -> Result<Vec<MaterialId>, Diagnostic> {
    let Some(tag) = pattern.strip_prefix("tag:") else { return Ok(vec![all.id(pattern)?]) };
    if let Some(motion) = Motion::named(tag) {
        // Neither air nor the stand-in for a removed material is a solid to react with.
        let is_real = |id, name: &String| {
            id != MaterialId::AIR && !name.is_empty() && !all.missing.contains(name)
        };
        return Ok(all
            .iter()
            .filter(|(id, m)| m.motion == motion && is_real(*id, &m.name))
            .map(|(id, _)| id)
            .collect());
    }
    all.tag_bits(&[tag.into()])?;
    Ok(all
        .iter()
        .filter(|(_, material)| material.tags.iter().any(|own| own == tag))
        .map(|(id, _)| id)
        .collect())
}

impl Rules {
    pub fn compile(all: &Materials, parsed: &Parsed<'_>, errors: &mut Diagnostics) -> Self {
        let mut rules =
            Self { reactions: vec![0; Names::LIMIT * Names::LIMIT], changes: Vec::new() };
        for (origin, reaction) in &parsed.reactions {
            errors.keep(rules.add_reaction(all, *origin, reaction));
        }
        for (origin, material) in &parsed.materials {
            errors.keep(rules.add_implied(all, *origin, material));
        }
        for (origin, change) in &parsed.changes {
            errors.keep(rules.add_change(all, *origin, change));
        }
        rules.changes.sort_by_key(|(from, _)| *from);
        rules
    }

    /// The rules that a material's own fields stand for.
    fn add_implied(
        &mut self,
        all: &Materials,
        origin: Origin<'_>,
        material: &syntax::Material,
    ) -> Result<(), Diagnostic> {
        let on_touching = |tag: &str, into: &String, chance| syntax::Reaction {
            between: (material.name.clone(), format!("tag:{tag}")),
            into: (into.clone(), "same".into()),
            chance,
            walls: true,
            unless: None,
            without_heat: false,
        };
        if let Some(Conversion(into, chance)) = &material.burns {
            self.add_reaction(all, origin, &on_touching("hot", into, *chance))?;
        }
        if let Some(Conversion(into, _)) =
            material.decays.as_ref().filter(|_| material.tags.iter().any(|tag| tag == "burning"))
        {
            self.add_reaction(all, origin, &on_touching("wet", into, syntax::Share(1.0)))?;
        }
        if material.blights.is_some() {
            let change = syntax::Change {
                from: material.name.clone(),
                into: material.blights.clone(),
                drops: None,
                chance: Some(syntax::Share(BLIGHT_CHANCE)),
                needs: vec!["blighted".into()],
                forbids: vec!["hot".into()],
                edge_only: false,
                across_layers: true,
                layer: Layer::Both,
            };
            self.add_change(all, origin, &change)?;
        }
        Ok(())
    }

    /// Where two rules name one pair, the earlier holds.
    fn add_reaction(
        &mut self,
        all: &Materials,
        origin: Origin<'_>,
        reaction: &syntax::Reaction,
    ) -> Result<(), Diagnostic> {
        let side = |pattern: &str, into: &str| -> Result<Vec<[usize; 2]>, Diagnostic> {
            let product =
                (into != "same").then(|| all.id(into)).transpose().map_err(origin.blame(into))?;
            let ids = matching(all, pattern).map_err(origin.blame(pattern))?;
            Ok(ids
                .into_iter()
                .map(|id| [id, product.unwrap_or(id)].map(|id| usize::from(id.0)))
                .collect())
        };
        let firsts = side(&reaction.between.0, &reaction.into.0)?;
        let mut seconds = side(&reaction.between.1, &reaction.into.1)?;
        if let Some(tag) = &reaction.unless {
            let spared = matching(all, &format!("tag:{tag}")).map_err(origin.blame(tag))?;
            seconds.retain(|&[id, _]| !spared.contains(&MaterialId(id as u8)));
        }
        let chance = (reaction.chance.0 * CERTAIN as f32).ceil() as u32
            | if reaction.without_heat { WITHOUT_HEAT } else { 0 }
            | if reaction.walls { WITH_WALLS } else { 0 };
        for (first, second) in
            firsts.iter().flat_map(|first| seconds.iter().map(move |second| (first, second)))
        {
            for ([a, a_into], [b, b_into]) in [(*first, *second), (*second, *first)] {
                let entry = &mut self.reactions[a * Names::LIMIT + b];
                if *entry == 0 && (a, b) != (a_into, b_into) {
                    *entry = chance << 16 | (b_into << 8 | a_into) as u32;
                }
            }
        }
        Ok(())
    }

    fn add_change(
        &mut self,
        all: &Materials,
        origin: Origin<'_>,
        change: &syntax::Change,
    ) -> Result<(), Diagnostic> {
        let id = |name: &Option<String>| {
            name.as_ref().map(|name| all.id(name).map_err(origin.blame(name))).transpose()
        };
        let bits = |tags: &[String]| all.tag_bits(tags).map_err(origin.blame(&change.from));
        let modifiers = [
            (change.layer != Layer::Wall, ON_BLOCKS),
            (change.layer != Layer::Block, ON_WALLS),
            (change.edge_only, EDGE_ONLY),
            (change.across_layers, ACROSS_LAYERS),
        ];
        for from in matching(all, &change.from).map_err(origin.blame(&change.from))? {
            if self.changes.len() == MAX_CHANGES {
                return Err(origin.blame(&change.from)(Diagnostic::new(format!(
                    "the changes pass the limit of {MAX_CHANGES}"
                ))));
            }
            let row = ChangeRow {
                needs: bits(&change.needs)?,
                forbids: bits(&change.forbids)?,
                modifiers: modifiers.iter().filter(|(is_set, _)| *is_set).map(|(_, bit)| bit).sum(),
                becomes: id(&change.into)?.unwrap_or(from).0.into(),
                drops: id(&change.drops)?.unwrap_or(MaterialId::AIR).0.into(),
                chance: change.chance.map_or(1.0, |share| share.0),
                unused: UVec2::ZERO,
            };
            self.changes.push((from, row));
        }
        Ok(())
    }

    pub fn changes_of(&self, id: MaterialId) -> Range<u32> {
        let start = self.changes.partition_point(|(from, _)| *from < id);
        start as u32..self.changes.partition_point(|(from, _)| *from <= id) as u32
    }

    pub fn reacts(&self, first: MaterialId, second: MaterialId) -> bool {
        self.reactions[usize::from(first.0) * Names::LIMIT + usize::from(second.0)] != 0
    }

    pub fn pairs(&self) -> impl Iterator<Item = ([MaterialId; 2], [MaterialId; 2])> {
        let reacting = (0..=u16::MAX)
            .zip(&self.reactions)
            .filter(|&(_, &entry)| entry != 0 && entry >> 16 & WITHOUT_HEAT == 0);
        reacting
            .map(|(pair, &entry)| {
                (pair.to_be_bytes().map(MaterialId), (entry as u16).to_le_bytes().map(MaterialId))
            })
            .filter(|([first, second], _)| first <= second)
    }

    pub fn upload(&self, inputs: &mut Inputs) {
        REACTIONS.set(inputs, &self.reactions);
        CHANGES.set(inputs, &self.changes.iter().map(|(_, row)| *row).collect::<Vec<_>>());
    }
}
