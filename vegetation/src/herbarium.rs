//! All species, from `vegetation/data/species/`.

use tilewood_framegraph::{
    Assets, Data, Diagnostic, Diagnostics, Inputs, Interface, SourceFile, handles,
};
use tilewood_world::{Materials, Names};

use crate::grammar::Grammars;
use crate::species::{Species, SpeciesRow};

handles! {
    const HANDLES;
    const SPECIES: Data<SpeciesRow> = Data::new("species").up_to(Names::LIMIT);
    const SPECIES_ORDER: Data<u32> = Data::new("species_order").up_to(Names::LIMIT + 1);
}

/// Every species of a world, by id.
#[derive(Debug)]
pub struct Herbarium {
    names: Names,
    species: Vec<Option<(Species, SpeciesRow)>>,
    /// Ids in the order of their names, so that placement does not depend on a world's numbering.
    by_name: Vec<u32>,
    grammars: Grammars,
}

impl Herbarium {
    /// Reads the species. Those among `names` keep their ids.
    pub fn load(assets: &Assets, names: Names, materials: &Materials) -> Result<Self, Diagnostics> {
        let mut herbarium = Self {
            names,
            species: vec![None; Names::LIMIT],
            by_name: Vec::new(),
            grammars: Grammars::default(),
        };
        let mut errors = Diagnostics::default();
        for path in assets.list("vegetation/data/species", "ron") {
            let Some(file) = errors.keep(assets.read(&path)) else { continue };
            if let Some(species) = errors.keep(file.parse()) {
                errors.keep(herbarium.compile(species, Some(&file), materials));
            }
        }
        errors.or(herbarium)
    }

    pub(crate) fn compile(
        &mut self,
        species: Species,
        file: Option<&SourceFile>,
        materials: &Materials,
    ) -> Result<(), Diagnostics> {
        let blame = |(text, error): (&str, Diagnostic)| match file {
            Some(file) => error
                .within(format_args!("species `{}`", species.name))
                .at(&file.locate(file.text().find(text).unwrap_or(0))),
            None => error,
        };
        let mut errors = Diagnostics::default();
        for (field, text) in [("name", &species.name), ("axiom", &species.axiom)] {
            if text.trim().is_empty() {
                errors.push(blame((
                    field,
                    Diagnostic::new(format!("it has no `{field}`"))
                        .help(format!("add `{field}: \"…\"`")),
                )));
            }
        }
        errors.keep(species.out_of_range().map_or(Ok(()), |error| Err(blame(error))));
        let row = errors.keep(species.row(self.grammars.next_rule(), materials).map_err(blame));
        errors
            .keep(self.grammars.add_axiom(&species.axiom).map_err(|error| blame(("axiom", error))));
        for rule in &species.rules {
            errors.keep(self.grammars.add_rule(rule).map_err(|error| blame((rule, error))));
        }
        let Some(row) = row.filter(|_| errors.is_empty()) else { return Err(errors) };

        let id = self.names.enrol(&species.name).map_err(|error| blame(("name", error)))?;
        if self.species[usize::from(id)].is_some() {
            return Err(blame((
                "name",
                Diagnostic::new("it is defined twice").help("rename or remove one"),
            ))
            .into());
        }
        self.species[usize::from(id)] = Some((species, row));
        self.by_name.push(id.into());
        self.by_name.sort_by_key(|&id| self.names.name(id as u8));
        Ok(())
    }

    /// The id of the species called `name`.
    pub fn id(&self, name: &str) -> Result<u8, Diagnostic> {
        let id = self.names.id(name).filter(|&id| self.species[usize::from(id)].is_some());
        id.ok_or_else(|| Diagnostic::unknown("species", name, self.iter().map(Species::name)))
    }

    /// The table of ids, for the world to keep.
    pub fn names(&self) -> &Names {
        &self.names
    }

    /// Every species, by name.
    pub fn iter(&self) -> impl Iterator<Item = &Species> {
        self.by_name
            .iter()
            .filter_map(|&id| self.species[id as usize].as_ref())
            .map(|(species, _)| species)
    }

    /// The names that the world knows and the content no longer defines. Their plants are kept, unseen.
    pub fn missing(&self) -> impl Iterator<Item = &str> {
        self.names
            .iter()
            .zip(&self.species)
            .filter(|(name, species)| species.is_none() && !name.is_empty())
            .map(|(name, _)| name)
    }

    pub(crate) fn declare(interface: &mut Interface) {
        let module = interface.declare(HANDLES).module("vegetation");
        Species::declare(module.integer("MAX_SPECIES", Names::LIMIT as u32));
        Grammars::declare(interface);
    }

    pub(crate) fn upload(&self, inputs: &mut Inputs) {
        let rows = self
            .species
            .iter()
            .map(|entry| entry.as_ref().map_or(Species::absent_row(), |(_, row)| *row));
        SPECIES.set(inputs, &rows.collect::<Vec<_>>());
        SPECIES_ORDER.set(inputs, &[&[self.by_name.len() as u32], &self.by_name[..]].concat());
        self.grammars.upload(inputs);
    }
}
