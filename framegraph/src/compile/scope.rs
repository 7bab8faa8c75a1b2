//! The sizes and resources that nodes can name.

use std::collections::{HashMap, HashSet};

use slotmap::SlotMap;

use super::slices;
use crate::description::{Declared, Description};
use crate::expr::{Expr, Size};
use crate::interface::Interface;
use crate::plan::{Residence, Resource, ResourceId, Shape, TextureShape, View};
use crate::source::{Diagnostic, Diagnostics, Location};

pub(super) const LIMITS: wgpu::Limits = wgpu::Limits::defaults();

pub(super) struct Scope<'a> {
    pub interface: &'a Interface,
    pub sizes: HashMap<String, Size>,
    pub resources: SlotMap<ResourceId, Resource>,
    by_name: HashMap<String, ResourceId>,
    /// Resources whose own declaration is wrong.
    broken: HashSet<&'a str>,
    /// Some declarations may never have been read.
    incomplete: bool,
}

pub(super) fn duplicate(kind: &str, name: &str, again: &Location, first: &Location) -> Diagnostic {
    let help = match (&again.file, again.line, again.column)
        == (&first.file, first.line, first.column)
    {
        true => {
            "this file is included twice; put a parameter in the name, as in \"blur_$pass\"".into()
        }
        false => format!("it is also used at {first}; rename one of them"),
    };
    Diagnostic::new(format!("duplicate {kind} name `{name}`")).at(again).help(help)
}

impl<'a> Scope<'a> {
    pub fn new(
        description: &'a Description,
        interface: &'a Interface,
        errors: &mut Diagnostics,
    ) -> Self {
        let integers = interface.modules.values().flat_map(|module| &module.integers);
        let mut scope = Self {
            interface,
            sizes: integers.map(|(name, value)| (name.clone(), Size::of(&[*value]))).collect(),
            resources: SlotMap::with_key(),
            by_name: HashMap::new(),
            broken: HashSet::new(),
            incomplete: description.incomplete,
        };
        scope.sizes.extend(interface.sizes.clone());
        if let Some((format, size)) = interface.screen {
            let shape = Shape::Texture(TextureShape::plain(format, size));
            scope.add(Resource::new("screen", shape, Residence::Screen));
        }

        for (declared, expr) in unique("size", &description.sizes, errors) {
            let size = scope.fixed_size(expr).map_err(|error| error.at(&declared.location));
            scope.sizes.insert(declared.name.clone(), errors.keep(size).unwrap_or(Size::of(&[1])));
        }
        let element_sizes = interface.element_sizes();
        for (declared, syntax) in unique("resource", &description.resources, errors) {
            let image = description.images.get(&declared.name);
            let resource =
                scope.resource(&declared.name, syntax, image, &element_sizes).map_err(|error| {
                    error
                        .within(format_args!("resource `{}`", declared.name))
                        .at(&declared.location)
                });
            if let Some(resource) = errors.keep(resource) {
                scope.add(Resource { location: Some(declared.location.clone()), ..resource });
            }
        }
        let names = description.resources.iter().map(|declared| declared.name.as_str());
        scope.broken = names.filter(|&name| !scope.by_name.contains_key(name)).collect();
        scope
    }

    fn add(&mut self, resource: Resource) {
        if let Shape::Texture(TextureShape { size, .. }) = resource.shape {
            self.sizes.insert(resource.name.clone(), Size::of(&size));
        }
        self.by_name.insert(resource.name.clone(), self.resources.insert(resource));
    }

    pub fn fixed_size(&self, expr: &Expr) -> Result<Size, Diagnostic> {
        expr.evaluate(&|name| {
            self.sizes
                .get(name)
                .copied()
                .ok_or_else(|| Diagnostic::unknown("size", name, self.sizes.keys()))
        })
    }

    /// The size of a node's work when each run-time count is 1.
    pub fn smallest_work(&self, expr: &Expr) -> Result<Size, Diagnostic> {
        expr.evaluate(&|name| match self.sizes.get(name) {
            Some(size) => Ok(*size),
            None if self.interface.counts.contains(name) || self.is_excused(name) => {
                Ok(Size::of(&[1]))
            }
            None => Err(Diagnostic::unknown(
                "size",
                name,
                self.sizes.keys().chain(&self.interface.counts),
            )),
        })
    }

    /// Whether an error that is reported elsewhere may be why `name` is unknown.
    pub fn is_excused(&self, name: &str) -> bool {
        let (name, _) = self.split(name);
        let base = name.strip_suffix("_next").unwrap_or(name);
        !self.by_name.contains_key(name)
            && !self.by_name.contains_key(base)
            && (self.incomplete || self.broken.contains(base))
    }

    /// A resource's own name may end in brackets too.
    fn split<'t>(&self, text: &'t str) -> (&'t str, Option<&'t str>) {
        if self.by_name.contains_key(text) { (text, None) } else { slices::split(text) }
    }

    /// What a node means by a name such as `light`, `light_next` or `shadows[layer 1]`.
    pub fn view(&self, text: &str) -> Result<View, Diagnostic> {
        let (name, brackets) = self.split(text);
        let whole = self.whole(name)?;
        match brackets {
            None => Ok(whole),
            Some(_) if whole.next => {
                Err(Diagnostic::new(format!("`{text}` is only a slice, but a pair swaps whole"))
                    .help(format!("write all of `{name}`, or use no pair")))
            }
            Some(brackets) => {
                Ok(View { slice: self.slice(&self.resources[whole.resource], brackets)?, ..whole })
            }
        }
    }

    /// The reverse of [`view`](Self::view), for a half that is current.
    pub fn name(&self, view: View) -> String {
        format!("{}{}", self.resources[view.resource].name, view.slice)
    }

    pub fn shape(&self, view: View) -> Shape {
        self.resources[view.resource].shape.sliced(view.slice)
    }

    /// For a use of one level only: the one that `view` names, or else the full size.
    pub fn top_level(&self, view: View) -> View {
        let texture = self.resources[view.resource].shape.texture();
        let level = view.slice.level.unwrap_or(0);
        View { slice: texture.map_or(view.slice, |t| t.at_level(view.slice, level)), ..view }
    }

    fn whole(&self, name: &str) -> Result<View, Diagnostic> {
        if let Some(&resource) = self.by_name.get(name) {
            return Ok(View::whole(resource));
        }
        match name.strip_suffix("_next").and_then(|base| self.by_name.get(base)) {
            Some(&resource) if self.resources[resource].ping_pong => {
                Ok(View { next: true, ..View::whole(resource) })
            }
            Some(&resource) => Err(Diagnostic::new(format!(
                "`{name}` is the other half of no pair"
            ))
            .help(format!("give `{}` the field `ping_pong: true`", self.resources[resource].name))),
            None => Err(Diagnostic::unknown("resource", name, self.by_name.keys())),
        }
    }
}

/// The declarations that parsed, the first of each name.
fn unique<'d, T>(
    kind: &str,
    all: &'d [Declared<T>],
    errors: &mut Diagnostics,
) -> Vec<(&'d Declared<T>, &'d T)> {
    let mut seen = HashMap::new();
    let is_first = |declared: &&'d Declared<T>| {
        let first = seen.insert(&declared.name, &declared.location);
        if let Some(first) = first {
            errors.push(duplicate(kind, &declared.name, &declared.location, first));
        }
        first.is_none()
    };
    all.iter()
        .filter(is_first)
        .filter_map(|declared| Some((declared, declared.value.as_ref()?)))
        .collect()
}
