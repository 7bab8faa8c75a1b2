//! Holds a graph against what its host depends on.

use super::scope::Scope;
use crate::demands::{Duty, Form, Need, Schedule};
use crate::description::Description;
use crate::expr::{Expr, Size};
use crate::handles::{Element, Room};
use crate::interface::Interface;
use crate::plan::{
    Access, Culled, Node, Operation, Residence, Resource, Shape, Stage, TextureShape,
};
use crate::source::{Diagnostic, Diagnostics, Location};
use crate::syntax;

/// A readback's size is compared with the host's at each of these values of their counts.
const SAMPLE_COUNTS: [u32; 4] = [1, 3, 1 << 10, 1 << 30];

pub(super) struct Contract<'a> {
    pub description: &'a Description,
    pub scope: &'a Scope<'a>,
}

impl Contract<'_> {
    fn interface(&self) -> &Interface {
        self.scope.interface
    }

    /// Checks the declarations, which needs no sound flow of data.
    pub fn check_resources(&self, errors: &mut Diagnostics) {
        for need in &self.interface().needs {
            let mut resources = self.scope.resources.values();
            if let Some(resource) = resources.find(|resource| resource.name == need.resource) {
                errors
                    .keep(self.meets(need, resource).map_err(|error| self.blame(resource, error)));
            }
        }
    }

    /// Checks the nodes that run, which are in program order.
    pub fn check_nodes(&self, running: &[Node], culled: &[Culled], errors: &mut Diagnostics) {
        self.check_required(running, culled, errors);
        for (index, node) in running.iter().enumerate() {
            errors.keep(self.check_upload(node));
            let duties = self.interface().duties.iter();
            let duties = duties.filter(|duty| duty.nodes.contains(&node.name.as_str()));
            let results = duties
                .map(|duty| self.fulfils(duty, node, &running[..index]))
                .chain([self.check_download(node), self.check_overwrites(node)]);
            for error in results.filter_map(Result::err) {
                errors.push(error.within(format_args!("node `{}`", node.name)).at(&node.location));
            }
        }
    }

    fn check_required(&self, running: &[Node], culled: &[Culled], errors: &mut Diagnostics) {
        for (name, harm) in &self.interface().required {
            if running.iter().all(|node| node.name != *name) {
                let error =
                    Diagnostic::new(format!("node `{name}` has to run: without it, {harm}"));
                errors.push(match culled.iter().find(|culled| culled.node.name == *name) {
                    Some(Culled { node, switched_off: Some(cause), .. }) if cause != name => {
                        error.at(&node.location).help(format!(
                            "it depends on `{cause}`, which is switched off; switch that on"
                        ))
                    }
                    Some(Culled { node, .. }) => error
                        .at(&node.location)
                        .help("switch it on, with the nodes that it depends on"),
                    None => error.help("include the part that defines it"),
                });
            }
        }
    }

    fn declaration(&self, resource: &Resource) -> Option<(&Location, &syntax::Resource)> {
        let declared = self.description.resources.iter().find(|d| d.name == resource.name)?;
        Some((&declared.location, declared.value.as_ref()?))
    }

    fn blame(&self, resource: &Resource, error: Diagnostic) -> Diagnostic {
        let error = error.within(format_args!("resource `{}`", resource.name));
        match self.declaration(resource) {
            Some((location, _)) => error.at(location),
            None => error,
        }
    }

    /// A size in the host's own terms, with each of its counts at `count`.
    fn host_size(&self, text: &str, count: u32) -> Result<Size, Diagnostic> {
        let expr = Expr::try_from(text.to_owned()).map_err(Diagnostic::new)?;
        expr.evaluate(&|name| {
            let is_count = self.interface().counts.contains(name);
            let size = self.interface().own_size(name).or(is_count.then(|| Size::of(&[count])));
            size.ok_or_else(|| Diagnostic::new(format!("the host has no size `{name}`")))
        })
    }

    fn meets(&self, need: &Need, resource: &Resource) -> Result<(), Diagnostic> {
        let Need { size: text, harm, .. } = *need;
        let (size, found) = (self.host_size(text, 0)?, resource.shape);
        let mismatch = |wanted: String| {
            Diagnostic::new(format!("it is a {found}, but must be {wanted}: otherwise {harm}"))
        };
        match need.form {
            Form::Texture { format, layers } => {
                let [width, height, _] = size.extent().map(|side| side as u32);
                let plain = TextureShape::plain(format, [width, height]);
                let wanted = Shape::Texture(TextureShape { layers, ..plain });
                if found != wanted {
                    let layers =
                        layers.map(|count| format!(", layers: \"{count}\"")).unwrap_or_default();
                    let help = format!("give it `format: {format:?}, size: \"{text}\"{layers}`");
                    return Err(mismatch(format!("a {wanted}")).help(help));
                }
            }
            Form::Buffer { element_bytes } => {
                let least = size.area() * element_bytes;
                if !matches!(found, Shape::Buffer { bytes } if bytes >= least) {
                    let help = format!("give it room for `{text}` values of {element_bytes} bytes");
                    return Err(mismatch(format!("a buffer of {least} bytes or more")).help(help));
                }
            }
        }
        if need.is_persistent && resource.residence != Residence::Persistent {
            let message = format!("it must last from run to run: otherwise {harm}");
            return Err(Diagnostic::new(message).help("give it `lifetime: Persistent`"));
        }
        Ok(())
    }

    fn check_upload(&self, node: &Node) -> Result<(), Diagnostic> {
        let Operation::Upload { data, to } = &node.operation else { return Ok(()) };
        let Some(&room) = self.interface().rooms.get(data.as_str()) else { return Ok(()) };
        let (target, shape) = (&self.scope.resources[to.resource], self.scope.shape(*to));
        let (fits, wanted) = match room {
            Room::Bytes(least) => (shape.bytes() >= least, format!("{least} bytes")),
            Room::Texels(format, size @ [width, height]) => {
                let wanted = Shape::Texture(TextureShape::plain(format, size));
                let fits = match shape {
                    Shape::Texture(TextureShape { format: found, size, .. }) => {
                        found == format && size[0] == width && size[1] >= height
                    }
                    buffer => buffer.bytes() >= wanted.bytes(),
                };
                (fits, format!("a {wanted}"))
            }
        };
        if fits {
            return Ok(());
        }
        let message = format!("it is a {shape}, which the host's `{data}`, {wanted}, does not fit");
        let help = format!("give it that size; `{}` uploads to it at {}", node.name, node.location);
        Err(self.blame(target, Diagnostic::new(message).help(help)))
    }

    fn check_download(&self, node: &Node) -> Result<(), Diagnostic> {
        let Some(Element { name, bytes }) = self.interface().downloads.get(node.name.as_str())
        else {
            return Ok(());
        };
        let Operation::Readback { from, .. } = node.operation else {
            return Err(Diagnostic::new("the host takes the node of this name for a `Readback`")
                .help("rename it"));
        };
        let source = &self.scope.resources[from.resource];
        // Plain numbers can stand for anything, but another of the host's structs is a mistake.
        let is_struct = |of: &str| {
            let mut structs = self.interface().modules.values().flat_map(|module| &module.structs);
            structs.any(|layout| layout.name == of)
        };
        let (fits, found) = match (self.declaration(source), source.shape) {
            (Some((_, syntax::Resource::Buffer { of, .. })), shape) => (
                of == name || (!is_struct(of) && shape.bytes().is_multiple_of(*bytes)),
                format!("{shape} of `{of}`"),
            ),
            (_, shape @ Shape::Texture(TextureShape { format, .. })) => {
                (u64::from(format.texel_bytes()) == *bytes, shape.to_string())
            }
            (_, shape) => (false, shape.to_string()),
        };
        if fits {
            return Ok(());
        }
        let message = format!("the host reads it as `{name}`, but `{}` is a {found}", source.name);
        Err(Diagnostic::new(message).help(format!("read back a resource of `{name}`")))
    }

    fn check_overwrites(&self, node: &Node) -> Result<(), Diagnostic> {
        // A copy may bring back what an earlier node has derived from the resource.
        if matches!(node.operation, Operation::Copy { .. }) {
            return Ok(());
        }
        for used in node.uses.iter().filter(|used| used.access == Access::Replace) {
            let name = &self.scope.resources[used.view.resource].name;
            let mut needs = self.interface().needs.iter();
            if needs.any(|need| need.is_irreplaceable && need.resource == name) {
                let message = format!("it wipes `{name}`, of which there is no other copy");
                return Err(Diagnostic::new(message).help("give it a resource of its own"));
            }
        }
        Ok(())
    }

    fn fulfils(&self, duty: &Duty, node: &Node, earlier: &[Node]) -> Result<(), Diagnostic> {
        let refuse = |rule: &str, help: &str| {
            Err(Diagnostic::new(format!("it must {rule}: otherwise {}", duty.harm)).help(help))
        };
        if node.stage != Stage::Tick {
            return refuse("run in `tick`", "move it there");
        }
        if let Some((rule, help)) = self.breach(duty.schedule, node) {
            return refuse(&rule, &help);
        }
        let is_repeat = earlier.last().is_some_and(|previous| previous.name == node.name);
        if is_repeat && matches!(duty.schedule, Schedule::Whenever(_)) {
            return refuse("run once", "remove `repeat`");
        }
        if let Some(first) = earlier.iter().find(|node| duty.followers.contains(&&*node.name)) {
            let help = format!("move it above `{}`, which is at {}", first.name, first.location);
            return refuse(&format!("run before `{}`", first.name), &help);
        }
        match duty.bytes {
            Some(bytes) if !self.returns_at_least(node, bytes)? => {
                refuse("read back all that is stored", &format!("give it `bytes: \"{bytes}\"`"))
            }
            _ => Ok(()),
        }
    }

    /// The rule of `schedule` that a node's conditions break, and the way out.
    fn breach(&self, schedule: Schedule, node: &Node) -> Option<(String, String)> {
        let implies = |cause: &str, effect: &str| {
            cause == effect || self.interface().implications.contains(&(cause, effect))
        };
        let remove =
            |extra| format!("remove the condition `{extra}`, here or on a `When` round it");
        let mut conditions = node.conditions.iter();
        let (Schedule::Whenever(cause) | Schedule::OnlyWhen(cause)) = schedule else {
            return conditions.next().map(|extra| ("run in every run".into(), remove(extra)));
        };
        let cause = cause.name();
        if !conditions.clone().any(|condition| implies(condition, cause)) {
            return Some((format!("run only when `{cause}`"), format!("add `when: \"{cause}\"`")));
        }
        let extra = conditions.find(|condition| !implies(cause, condition));
        let extra = extra.filter(|_| matches!(schedule, Schedule::Whenever(_)));
        extra.map(|extra| (format!("run whenever `{cause}` holds"), remove(extra)))
    }

    fn returns_at_least(&self, node: &Node, wanted: &str) -> Result<bool, Diagnostic> {
        let Operation::Readback { from, bytes } = &node.operation else { return Ok(false) };
        let Some(bytes) = bytes else { return Ok(true) };
        let whole = self.scope.resources[from.resource].shape.bytes();
        for count in SAMPLE_COUNTS {
            // A count that the host's size does not name may be zero whenever it matters.
            let returned = bytes.evaluate(&|name| {
                let count = if wanted.contains(name) { count } else { 0 };
                Ok(self.scope.sizes.get(name).copied().unwrap_or(Size::of(&[count])))
            });
            let needed = self.host_size(wanted, count)?.area().min(whole);
            if returned.map_or(0, Size::area) < needed {
                return Ok(false);
            }
        }
        Ok(true)
    }
}
