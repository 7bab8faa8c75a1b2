//! The sizes and resources that nodes can name.

use std::collections::{HashMap, HashSet};

use slotmap::SlotMap;

use crate::description::{Declared, Description};
use crate::expr::{Expr, Size};
use crate::interface::Interface;
use crate::plan::{Residence, Resource, ResourceId, Shape, View};
use crate::source::{Diagnostic, Diagnostics, Location};
use crate::syntax::{self, Lifetime};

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
            let (shape, residence) = (Shape::Texture { format, size }, Residence::Screen);
            scope.add(Resource {
                name: "screen".into(),
                shape,
                residence,
                ping_pong: false,
                fallback: None,
            });
        }

        for (declared, expr) in unique("size", &description.sizes, errors) {
            let size = scope.fixed_size(expr).map_err(|error| error.at(&declared.location));
            scope.sizes.insert(declared.name.clone(), errors.keep(size).unwrap_or(Size::of(&[1])));
        }
        let element_sizes = interface.element_sizes();
        for (declared, syntax) in unique("resource", &description.resources, errors) {
            let resource =
                scope.resource(&declared.name, syntax, &element_sizes).map_err(|error| {
                    error
                        .within(format_args!("resource `{}`", declared.name))
                        .at(&declared.location)
                });
            if let Some(resource) = errors.keep(resource) {
                scope.add(resource);
            }
        }
        let names = description.resources.iter().map(|declared| declared.name.as_str());
        scope.broken = names.filter(|&name| !scope.by_name.contains_key(name)).collect();
        scope
    }

    fn add(&mut self, resource: Resource) {
        if let Shape::Texture { size, .. } = resource.shape {
            self.sizes.insert(resource.name.clone(), Size::of(&size));
        }
        self.by_name.insert(resource.name.clone(), self.resources.insert(resource));
    }

    fn resource(
        &self,
        name: &str,
        syntax: &syntax::Resource,
        element_sizes: &std::collections::BTreeMap<&str, u64>,
    ) -> Result<Resource, Diagnostic> {
        if ["screen", "params"].contains(&name) {
            return Err(Diagnostic::new("this name is reserved").help("rename the resource"));
        }
        let (shape, lifetime, ping_pong, fallback) = match *syntax {
            syntax::Resource::Texture { format, ref size, lifetime, ping_pong, fallback } => {
                let [width, height, depth] = self.fixed_size(size)?.extent();
                let limit = LIMITS.max_texture_dimension_2d;
                if depth != 1
                    || [width, height].iter().any(|side| !(1..=limit.into()).contains(side))
                {
                    return Err(Diagnostic::new(format!(
                        "a texture cannot be {width}×{height}×{depth}"
                    ))
                    .help(format!("give it two sides, each from 1 to {limit}")));
                }
                (
                    Shape::Texture { format, size: [width as u32, height as u32] },
                    lifetime,
                    ping_pong,
                    fallback,
                )
            }
            syntax::Resource::Buffer { ref of, ref count, lifetime, ping_pong } => {
                let element = element_sizes
                    .get(of.as_str())
                    .ok_or_else(|| Diagnostic::unknown("element type", of, element_sizes.keys()))?;
                let count =
                    count.as_ref().map_or(Ok(1), |count| self.fixed_size(count).map(Size::area))?;
                let (bytes, limit) =
                    (count.saturating_mul(*element), LIMITS.max_storage_buffer_binding_size);
                if !(1..=limit).contains(&bytes) {
                    return Err(Diagnostic::new(format!("a buffer cannot have {bytes} bytes"))
                        .help(format!(
                            "give it at least one element, and at most {} MiB",
                            limit >> 20
                        )));
                }
                (Shape::Buffer { bytes }, lifetime, ping_pong, None)
            }
            syntax::Resource::Sampler { filter, wrap } => {
                (Shape::Sampler { filter, wrap }, Lifetime::Persistent, false, None)
            }
        };
        let residence = match lifetime {
            Lifetime::Transient => Residence::Transient,
            Lifetime::Persistent => Residence::Persistent,
        };
        Ok(Resource { name: name.into(), shape, residence, ping_pong, fallback })
    }

    fn fixed_size(&self, expr: &Expr) -> Result<Size, Diagnostic> {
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
        let base = name.strip_suffix("_next").unwrap_or(name);
        !self.by_name.contains_key(name)
            && !self.by_name.contains_key(base)
            && (self.incomplete || self.broken.contains(base))
    }

    pub fn view(&self, name: &str) -> Result<View, Diagnostic> {
        if let Some(&resource) = self.by_name.get(name) {
            return Ok(View { resource, next: false });
        }
        match name.strip_suffix("_next").and_then(|base| self.by_name.get(base)) {
            Some(&resource) if self.resources[resource].ping_pong => {
                Ok(View { resource, next: true })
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
