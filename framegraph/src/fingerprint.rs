//! Tells whether two plans do the same.

use std::hash::{DefaultHasher, Hash, Hasher};

use crate::expr::{Expr, Size};
use crate::handles::Condition;
use crate::plan::{Draw, Operation, Plan, Source, Stage, Work};

impl Plan {
    /// A hash of what a stage does while none of `idle` holds: its nodes in order, with their
    /// shaders, parameters, sizes and resources. It is the same only within one run of a program.
    pub fn fingerprint(&self, stage: Stage, idle: &[Condition]) -> u64 {
        let mut hasher = DefaultHasher::new();
        let is_idle = |name: &String| idle.iter().any(|condition| condition.name() == name);
        let nodes = self.nodes.iter().filter(|node| node.stage == stage);
        for node in nodes.filter(|node| !node.conditions.iter().any(is_idle)) {
            (&node.name, &node.conditions, node.operation.kind()).hash(&mut hasher);
            for used in &node.uses {
                let resource = &self.resources[used.view.resource];
                (&resource.name, resource.shape, resource.ping_pong).hash(&mut hasher);
                resource.image.as_ref().map(|image| image.fingerprint).hash(&mut hasher);
                format!("{:?}", (resource.residence, used.access, used.view.next, used.view.slice))
                    .hash(&mut hasher);
            }
            if let Some(program) = node.program() {
                (program.shader.fingerprint, &program.entries).hash(&mut hasher);
                format!("{:?}", program.params).hash(&mut hasher);
            }
            match &node.operation {
                Operation::Upload { data, .. } | Operation::Patch { data, .. } => {
                    data.hash(&mut hasher)
                }
                Operation::Mipmaps { reduce, .. } => reduce.hash(&mut hasher),
                Operation::Clear { value, .. } => format!("{value:?}").hash(&mut hasher),
                Operation::Draw(draw) => self.hash_draw(draw, &mut hasher),
                Operation::Readback { bytes: Some(size), .. } => self.hash_size(size, &mut hasher),
                Operation::Compute { work: Work::Direct { size, per_group }, .. } => {
                    per_group.hash(&mut hasher);
                    self.hash_size(size, &mut hasher);
                }
                _ => {}
            }
        }
        self.poison.hash(&mut hasher);
        hasher.finish()
    }

    fn hash_draw(&self, draw: &Draw, hasher: &mut DefaultHasher) {
        let clears: Vec<_> = draw.colors.iter().map(|color| color.clear).collect();
        (&draw.raster, format!("{clears:?} {:?}", draw.depth.map(|depth| depth.clear)))
            .hash(hasher);
        self.hash_size(&draw.geometry.first, hasher);
        self.hash_size(&draw.geometry.count, hasher);
        if let Source::Direct { instances } = &draw.geometry.source {
            self.hash_size(instances, hasher);
        }
    }

    /// Covers both the expression and the fixed sizes that it names.
    fn hash_size(&self, size: &Expr, hasher: &mut DefaultHasher) {
        let any_count = Size::of(&[1 << 10]);
        let value = size.evaluate(&|name| Ok(self.sizes.get(name).copied().unwrap_or(any_count)));
        format!("{size:?} {value:?}").hash(hasher);
    }
}
