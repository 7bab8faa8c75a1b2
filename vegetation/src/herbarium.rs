//! All species, from `vegetation/data/species/`.

use tilewood_framegraph::{
    Assets, Data, Diagnostic, Diagnostics, Inputs, Interface, SourceFile, handles,
};
use tilewood_world::{Materials, Names};

use crate::blame::Blame;
use crate::grammar::{Grammar, RuleTable};
use crate::species::{Species, SpeciesRow};

handles! {
    const HANDLES;
    const SPECIES: Data<SpeciesRow> = Data::new("species").up_to(Names::LIMIT);
    const SOLID_SPECIES: Data<SpeciesRow> = Data::new("solid_species").up_to(Names::LIMIT);
    const SPECIES_ORDER: Data<u32> = Data::new("species_order").up_to(Names::LIMIT + 1);
}

/// Every species of a world, by id.
#[derive(Debug)]
pub struct Herbarium {
    names: Names,
    species: Vec<Option<Entry>>,
    /// Ids in the order of their names, so that placement does not depend on a world's numbering.
    by_name: Vec<u32>,
    rules: RuleTable,
}

#[derive(Clone, Debug)]
struct Entry {
    species: Species,
    flat: SpeciesRow,
    solid: SpeciesRow,
    remarks: Vec<String>,
}

impl Herbarium {
    /// Reads the species. Those among `names` keep their ids.
    pub fn load(assets: &Assets, names: Names, materials: &Materials) -> Result<Self, Diagnostics> {
        let mut herbarium = Self {
            names,
            species: vec![None; Names::LIMIT],
            by_name: Vec::new(),
            rules: RuleTable::default(),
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
        let blame = Blame { species: &species.name, file };
        let mut errors = Diagnostics::default();
        for (field, text) in [("name", &species.name), ("axiom", &species.axiom)] {
            if text.trim().is_empty() {
                let error = Diagnostic::new(format!("it has no `{field}`"));
                errors.push(blame.word(field, error.help(format!("add `{field}: \"…\"`"))));
            }
        }
        if let Some((field, error)) = species.out_of_range() {
            errors.push(blame.word(field, error));
        }
        let row =
            errors.keep(species.row(materials).map_err(|(name, error)| blame.word(name, error)));
        let mut parse =
            |source| errors.keep(Grammar::parse(source).map_err(|all| blame.grammar(&all)));
        let (grammar, solid_grammar) =
            (parse(species.grammar()), species.solid_grammar().and_then(parse));
        let Some((row, grammar)) = row.zip(grammar).filter(|_| errors.is_empty()) else {
            return Err(errors);
        };

        let mut add = |grammar| self.rules.add(grammar).map_err(|error| blame.word("rules", error));
        let rules = add(&grammar)?;
        let solid_rules = solid_grammar.as_ref().map_or(Ok(rules), add)?;
        let (flat, solid) = (row.with_rules(rules), species.solid_row(row).with_rules(solid_rules));
        let id = self.names.enrol(&species.name).map_err(|error| blame.word("name", error))?;
        if self.species[usize::from(id)].is_some() {
            let error = Diagnostic::new("it is defined twice").help("rename or remove one");
            return Err(blame.word("name", error).into());
        }
        let remarks =
            [grammar].into_iter().chain(solid_grammar).flat_map(|one| one.remarks).collect();
        self.species[usize::from(id)] = Some(Entry { species, flat, solid, remarks });
        self.by_name.push(id.into());
        self.by_name.sort_by_key(|&id| self.names.name(id as u8));
        Ok(())
    }

    /// What the grammar of a species allows, but its author may not have meant.
    pub fn remarks(&self, id: u8) -> &[String] {
        self.species[usize::from(id)].as_ref().map_or(&[], |entry| &entry.remarks)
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
            .map(|entry| &entry.species)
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
        RuleTable::declare(interface);
    }

    pub(crate) fn upload(&self, inputs: &mut Inputs) {
        let rows = |row: fn(&Entry) -> SpeciesRow| -> Vec<SpeciesRow> {
            self.species
                .iter()
                .map(|entry| entry.as_ref().map_or(Species::absent_row(), row))
                .collect()
        };
        SPECIES.set(inputs, &rows(|entry| entry.flat));
        SOLID_SPECIES.set(inputs, &rows(|entry| entry.solid));
        SPECIES_ORDER.set(inputs, &[&[self.by_name.len() as u32], &self.by_name[..]].concat());
        self.rules.upload(inputs);
    }
}
