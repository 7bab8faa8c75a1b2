//! Lowers how many vertices a `Draw` node draws, and where that number comes from.

use super::Lowering;
use crate::expr::Expr;
use crate::plan::{Access, Geometry, Shape, Source, Usage, View};
use crate::syntax::{self, Over};

const MAX_VERTICES: u64 = 1 << 24;
const MAX_INSTANCED_VERTICES: u64 = 1 << 28;
/// One triangle, which can cover the target.
const DEFAULT_VERTICES: u64 = 3;

impl Lowering<'_> {
    pub(super) fn geometry(&mut self, node: &syntax::Draw) -> Option<Geometry> {
        let indices = match &node.indices {
            Some(name) => Some(self.indices(name)?),
            None => None,
        };
        let first = node.first.clone().unwrap_or(Expr::Number(0));
        let (count, source) = match &node.over {
            Some(Over::Indirect(name)) => self.indirect_draws(node, name, &first)?,
            Some(Over::Size(size)) => self.direct_draw(node, size.clone())?,
            None => self.direct_draw(
                node,
                Expr::Number(indices.map_or(DEFAULT_VERTICES, |(_, all)| all)),
            )?,
            Some(Over::Groups(_)) => {
                return self
                    .refuse("a draw cannot run over this".into(), "use `Size` or `Indirect`");
            }
        };
        let end = self.amount(&first)?.saturating_add(self.amount(&count)?);
        if let (Some((view, all)), Source::Direct { .. }) = (indices, &source)
            && end > all
        {
            let message =
                format!("it needs {end} indices, but `{}` has {all}", self.scope.name(view));
            return self.refuse(message, "lower `first` or `over`, or enlarge the buffer");
        }
        Some(Geometry { indices: indices.map(|(view, _)| view), first, count, source })
    }

    /// What a size comes to when each run-time count is 1.
    fn amount(&mut self, size: &Expr) -> Option<u64> {
        Some(self.keep(self.scope.smallest_work(size))?.area())
    }

    /// An index buffer, and how many indices it holds.
    fn indices(&mut self, name: &str) -> Option<(View, u64)> {
        let view = self.view(name)?;
        match self.touch(view, Usage::Index, Access::Read)? {
            Shape::Buffer { bytes } => Some((view, bytes / size_of::<u32>() as u64)),
            shape => {
                self.refuse(format!("`{name}` is a {shape}"), "`indices` is a buffer of `u32`")
            }
        }
    }

    fn direct_draw(&mut self, node: &syntax::Draw, count: Expr) -> Option<(Expr, Source)> {
        if node.draws.is_some() {
            let help = "use `over: Indirect(\"…\")`, or `instances`";
            return self.refuse("only an indirect node has `draws`".into(), help);
        }
        let instances = node.instances.clone().unwrap_or(Expr::Number(1));
        let vertices = self.amount(&count)?;
        if vertices > MAX_VERTICES
            || vertices.saturating_mul(self.amount(&instances)?) > MAX_INSTANCED_VERTICES
        {
            let help = format!(
                "use `Size` with at most {MAX_VERTICES} vertices, and {MAX_INSTANCED_VERTICES} in all \
                 instances, or `Indirect`"
            );
            return self.refuse("a draw cannot run over this".into(), &help);
        }
        Some((count, Source::Direct { instances }))
    }

    fn indirect_draws(
        &mut self,
        node: &syntax::Draw,
        name: &str,
        first: &Expr,
    ) -> Option<(Expr, Source)> {
        if node.instances.is_some() {
            let help = "remove it, and write their number as the second argument";
            return self.refuse("an indirect node has no `instances`".into(), help);
        }
        let count = node.draws.clone().unwrap_or(Expr::Number(1));
        let end = self.amount(first)?.saturating_add(self.amount(&count)?);
        let bytes = end.saturating_mul(Geometry::argument_bytes(node.indices.is_some()));
        Some((count, Source::Indirect(self.indirect(name, bytes)?)))
    }
}
