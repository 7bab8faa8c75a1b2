//! Materials and their rules, from `world/data/materials/`.

mod heat;
mod kits;
mod rules;
mod syntax;
mod tables;

use tilewood_framegraph::{Diagnostic, Diagnostics, Fragment, Inputs, Interface, SourceFile};

use self::rules::Rules;
pub(crate) use self::syntax::Share;
pub use self::syntax::{Celsius, Material, Motion};
use self::tables::MaterialRow;
use crate::content::color::Rgb;
use crate::content::named_parts;
use crate::content::names::Names;

/// Tags that shaders or counts rely on. Content may add others, up to 32 in all.
const BUILT_IN_TAGS: [&str; 11] = [
    "wood",
    "leaf",
    "burning",
    "burnt",
    "blighted",
    "hot",
    "wet",
    "tough",
    "litter",
    "damp",
    "deciduous",
];
const MAX_TAGS: usize = 32;

/// A material's number in one world. The world's [`Names`](crate::Names) say which it is.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct MaterialId(pub u8);

impl MaterialId {
    /// Nothing.
    pub const AIR: Self = Self(0);
}

/// Every material of a world, by id.
#[derive(Debug)]
pub struct Materials {
    names: Names,
    materials: Vec<Material>,
    missing: Vec<String>,
    left_out: Vec<String>,
    tags: Vec<String>,
    rows: Vec<MaterialRow>,
    rules: Rules,
}

/// A piece of a material file, for placing errors.
#[derive(Clone, Copy)]
struct Origin<'f>(&'f SourceFile, Fragment<'f>);

impl Origin<'_> {
    fn blame(self, word: &str) -> impl FnOnce(Diagnostic) -> Diagnostic {
        move |error| error.at(&self.0.locate_word(self.1, word))
    }
}

#[derive(Default)]
struct Parsed<'f> {
    materials: Vec<(Origin<'f>, Material)>,
    reactions: Vec<(Origin<'f>, syntax::Reaction)>,
    changes: Vec<(Origin<'f>, syntax::Change)>,
}

impl<'f> Parsed<'f> {
    fn new(files: &'f [SourceFile], errors: &mut Diagnostics) -> Self {
        fn parts<'f, T: serde::Deserialize<'f>>(
            file: &'f SourceFile,
            kind: &str,
            fragments: &[Fragment<'f>],
            errors: &mut Diagnostics,
        ) -> Vec<(Origin<'f>, T)> {
            let parts = named_parts(file, kind, fragments, errors).into_iter();
            parts.map(|(fragment, value)| (Origin(file, fragment), value)).collect()
        }

        let mut parsed = Self::default();
        for file in files {
            let Some(lists) = errors.keep(file.parse::<syntax::File<'_>>()) else { continue };
            parsed.materials.extend(parts(file, "material", &lists.materials, errors));
            parsed.reactions.extend(parts(file, "reaction", &lists.reactions, errors));
            parsed.changes.extend(parts(file, "change", &lists.changes, errors));
        }
        parsed
    }

    /// Adds the rules of `other` after these, and those of its materials that have new names.
    fn add_beneath(&mut self, mut other: Self) {
        other
            .materials
            .retain(|(_, new)| self.materials.iter().all(|(_, own)| own.name != new.name));
        self.materials.extend(other.materials);
        self.reactions.extend(other.reactions);
        self.changes.extend(other.changes);
    }
}

impl Materials {
    fn compile(parsed: &Parsed<'_>, mut names: Names) -> Result<Self, Diagnostics> {
        let mut errors = Diagnostics::default();
        names.enrol("air")?;
        let mut defined: Vec<Option<Material>> = vec![None; Names::LIMIT];
        defined[0] = Some(Material::air());
        let mut tags: Vec<String> = BUILT_IN_TAGS.map(String::from).into();
        for (origin, material) in &parsed.materials {
            let enrolled = material.check(&mut tags, *origin).and_then(|()| {
                match defined[usize::from(names.enrol(&material.name)?)].replace(material.clone()) {
                    Some(_) => {
                        Err(Diagnostic::new("it is defined twice").help("rename or remove one"))
                    }
                    None => Ok(()),
                }
            });
            let within =
                |error: Diagnostic| error.within(format_args!("material `{}`", material.name));
            errors.keep(enrolled.map_err(within).map_err(origin.blame(&material.name)));
        }
        if !errors.is_empty() {
            return Err(errors);
        }

        let missing = names
            .iter()
            .zip(&defined)
            .filter(|(name, material)| material.is_none() && !name.is_empty())
            .map(|(name, _)| name.into())
            .collect();
        let materials = names
            .iter()
            .zip(defined)
            .map(|(name, m)| m.unwrap_or_else(|| Material::stand_in(name)))
            .collect();
        let mut this = Self {
            names,
            materials,
            missing,
            left_out: Vec::new(),
            tags,
            rows: Vec::new(),
            rules: Rules::default(),
        };
        this.rules = Rules::compile(&this, parsed, &mut errors);
        this.rows = tables::rows(&this, parsed, &mut errors);
        errors.or(this)
    }

    /// The id of the material called `name`.
    pub fn id(&self, name: &str) -> Result<MaterialId, Diagnostic> {
        self.names.id(name).map(MaterialId).ok_or_else(|| {
            Diagnostic::unknown("material", name, self.names.iter().filter(|name| !name.is_empty()))
        })
    }

    /// The material with this id; air if there is none.
    pub fn get(&self, id: MaterialId) -> &Material {
        self.materials.get(usize::from(id.0)).unwrap_or(&self.materials[0])
    }

    /// Every material, by rising id.
    pub fn iter(&self) -> impl Iterator<Item = (MaterialId, &Material)> {
        (0..=u8::MAX).map(MaterialId).zip(&self.materials)
    }

    /// Every tag that a material can have.
    pub fn tags(&self) -> &[String] {
        &self.tags
    }

    /// The names that the world knows and the content no longer defines. Their tiles are kept, inert.
    pub fn missing(&self) -> &[String] {
        &self.missing
    }

    /// Each pair of materials that reacts on contact, with what the two become.
    pub fn reactions(&self) -> impl Iterator<Item = ([MaterialId; 2], [MaterialId; 2])> {
        self.rules.pairs()
    }

    pub(crate) fn names(&self) -> &Names {
        &self.names
    }

    fn tag_bits(&self, tags: &[String]) -> Result<u32, Diagnostic> {
        tags.iter().try_fold(0, |bits, tag| match self.tags.iter().position(|known| known == tag) {
            Some(bit) => Ok(bits | 1 << bit),
            None => Err(Diagnostic::unknown("tag", tag, &self.tags)),
        })
    }

    pub(crate) fn declare(interface: &mut Interface) {
        let module = interface.declare(tables::HANDLES).declare(rules::HANDLES).module("world");
        for (bit, tag) in BUILT_IN_TAGS.iter().enumerate() {
            module.integer(&format!("TAG_{}", tag.to_uppercase()), 1 << bit);
        }
        tables::declare(module);
        rules::declare(module);
        tables::declare_matter(interface.module("matter"));
    }

    pub(crate) fn upload(&self, inputs: &mut Inputs) {
        tables::MATERIALS.set(inputs, &self.rows);
        tables::PALETTE.set(inputs, &tables::palette(&self.materials));
        self.rules.upload(inputs);
    }
}

impl Material {
    /// Its name in content, scenes and saves.
    pub fn name(&self) -> &str {
        &self.name
    }

    /// A sentence for players.
    pub fn about(&self) -> &str {
        &self.about
    }

    /// Its middle colour.
    pub fn color(&self) -> Rgb {
        self.shade(0.5)
    }

    /// Its colour a `share` of the way from its darkest to its lightest.
    pub fn shade(&self, share: f32) -> Rgb {
        Rgb::along(&self.colors, share.clamp(0.0, 1.0))
    }

    /// How it moves.
    pub fn motion(&self) -> Motion {
        self.motion
    }

    /// Its tags.
    pub fn tags(&self) -> &[String] {
        &self.tags
    }

    /// Whether it is a part of circuits, or switches into one.
    pub fn is_electric(&self) -> bool {
        self.electric.is_some() || self.toggles.is_some()
    }

    /// Whether it is left out of the player's palette.
    pub fn is_hidden(&self) -> bool {
        self.hidden
    }

    fn air() -> Self {
        let nothing = Share(0.0);
        Self {
            name: "air".into(),
            opacity: Some(nothing),
            absorbs: Some((nothing, nothing, nothing)),
            hidden: true,
            ..Self::default()
        }
    }

    fn stand_in(name: &str) -> Self {
        Self {
            name: name.into(),
            colors: vec![Rgb([200, 0, 200]), Rgb([255, 80, 255])],
            hidden: true,
            ..Self::default()
        }
    }

    /// Checks what the types cannot, and adds its tags to the `known` ones.
    fn check(&self, known: &mut Vec<String>, origin: Origin<'_>) -> Result<(), Diagnostic> {
        let refuse = |field, message: &str, help: &str| {
            Err(origin.blame(field)(Diagnostic::new(message).help(help)))
        };
        for tag in &self.tags {
            if !known.contains(tag) {
                known.push(tag.clone());
                if known.len() > MAX_TAGS {
                    return refuse(
                        "tags",
                        &format!("`{tag}` passes the limit of {MAX_TAGS} tags"),
                        "merge some tags",
                    );
                }
            }
        }
        let density_fits = match self.motion {
            Motion::Gas => self.density() > 0.0 && self.density() < tables::AIR_DENSITY,
            _ => self.density() > tables::AIR_DENSITY && self.density() <= 100.0,
        };
        if self.name.is_empty() || self.name == "same" || self.name.starts_with("tag:") {
            refuse("name", "this name is reserved", "rename it")
        } else if self.colors.is_empty() {
            refuse("colors", "it has no colours", "list at least one, from dark to light")
        } else if !density_fits {
            refuse(
                "density",
                "its density does not fit its motion",
                "air is 0.001 and water 1.0; a gas is lighter than air, the rest heavier, up to 100",
            )
        } else if self.loose && self.motion != Motion::Solid {
            refuse("loose", "only a solid can be loose", "remove `loose` or `motion`")
        } else if self.soaks && self.motion != Motion::Liquid {
            refuse("soaks", "only a liquid can soak in", "remove `soaks`, or add `motion: Liquid`")
        } else if self.soil && matches!(self.motion, Motion::Liquid | Motion::Gas) {
            refuse("soil", "only a solid or a powder can be soil", "remove `soil` or `motion`")
        } else if self.blast > 15 {
            refuse("blast", "its blast is too strong", "use 1 to 15")
        } else if self.glow.is_some_and(|(_, strength)| !(0.0..=1000.0).contains(&strength)) {
            refuse("glow", "its glow is out of range", "use a strength from 0 to 1000")
        } else if self.electric.is_some() && self.motion != Motion::Solid {
            refuse("electric", "only a solid carries current", "remove `electric` or `motion`")
        } else if self.electric.is_none() && (self.powered.is_some() || self.unpowered.is_some()) {
            let field = if self.powered.is_some() { "powered" } else { "unpowered" };
            refuse(field, "no current reaches it", "add `electric: Conductor`")
        } else if let Some((field, message, help)) = self.mistake_in_heat() {
            refuse(field, &message, &help)
        } else {
            Ok(())
        }
    }

    fn density(&self) -> f32 {
        self.density.unwrap_or(match self.motion {
            Motion::Gas => 0.0006,
            Motion::Liquid => 1.0,
            Motion::Powder | Motion::Solid => 1.6,
        })
    }
}
