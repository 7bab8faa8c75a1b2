//! Lowers the textures that a node draws to.

use super::Lowering;
use crate::compile::resources::check_depth;
use crate::compile::scope::LIMITS;
use crate::plan::{Access, ColorTarget, DepthTarget, TextureShape, Usage, View};
use crate::source::Diagnostic;
use crate::syntax::{self, Blend, Format};

pub(super) struct Targets {
    pub colors: Vec<(ColorTarget, ColorState)>,
    pub depth: Option<(DepthTarget, wgpu::DepthStencilState)>,
    pub samples: u32,
}

pub(super) struct ColorState {
    pub format: Format,
    pub blend: Blend,
}

impl Lowering<'_> {
    pub(super) fn targets(&mut self, node: &syntax::Draw) -> Option<Targets> {
        let declared = self.keep(declared_colors(node))?;
        // Every target is tried before the first failure counts, so that all are reported.
        let colors: Vec<_> = declared.iter().map(|target| self.color(target)).collect();
        let depth = node.depth.as_ref().map(|depth| self.depth(depth));
        let colors: Vec<_> = colors.into_iter().collect::<Option<_>>()?;
        let depth = depth.map_or(Some(None), |depth| depth.map(Some))?;
        self.keep(check_color_bytes(&colors))?;

        let views = colors.iter().map(|(color, _)| color.view);
        let views = views.chain(depth.as_ref().map(|(depth, _)| depth.view));
        let mut shapes = views.filter_map(|view| Some((view, self.scope.shape(view).texture()?)));
        let Some((first, shape)) = shapes.next() else {
            return self.refuse("it draws to nothing".into(), "give it a `target` or a `depth`");
        };
        let differs =
            |other: &TextureShape| (other.size, other.samples) != (shape.size, shape.samples);
        if let Some((other, other_shape)) = shapes.find(|(_, other)| differs(other)) {
            let [first, other] = [first, other].map(|view| self.scope.name(view));
            let message = format!("`{first}` is a {shape}, but `{other}` is a {other_shape}");
            return self.refuse(message, "give all of a draw's targets the same size and samples");
        }
        Some(Targets { colors, depth, samples: shape.samples })
    }

    /// Records a use of one layer of one level, as colour or as depth.
    pub(super) fn attachment(
        &mut self,
        name: &str,
        usage: Usage,
        access: Access,
    ) -> Option<(View, TextureShape)> {
        let view = self.view(name).map(|view| self.scope.top_level(view))?;
        let shape = self.touch(view, usage, access)?;
        let help = match shape.texture() {
            None => "name a texture".into(),
            Some(texture) if texture.layers.is_some() => {
                format!(
                    "name one layer, as in \"{}[layer 0]\"",
                    self.scope.resources[view.resource].name
                )
            }
            Some(texture) if texture.format.is_depth() == (usage == Usage::Depth) => {
                return Some((view, texture));
            }
            Some(_) if usage == Usage::Depth => "give it `format: Depth32Float`".into(),
            Some(_) => format!("draw to it with `depth: (target: \"{name}\")`"),
        };
        self.refuse(format!("the target `{name}` is a {shape}"), &help)
    }

    fn color(&mut self, target: &syntax::Target) -> Option<(ColorTarget, ColorState)> {
        let &syntax::Target { clear, blend, .. } = target;
        let access = match clear {
            Some(_) => Access::Replace,
            None if blend == Blend::Replace && target.resolve.is_none() => Access::Write,
            None => Access::ReadWrite,
        };
        let (view, shape) = self.attachment(&target.target, Usage::Target, access)?;
        let format = shape.format;
        if blend != Blend::Replace && !format.is_filterable() {
            return self
                .refuse(format!("{format:?} cannot be blended"), "use Rgba8Unorm or Rgba16Float");
        }
        let resolve = match &target.resolve {
            Some(to) => Some(self.resolve(shape, to)?),
            None => None,
        };
        Some((ColorTarget { view, clear, resolve }, ColorState { format, blend }))
    }

    fn resolve(&mut self, from: TextureShape, to: &str) -> Option<View> {
        let (view, shape) = self.attachment(to, Usage::Target, Access::Replace)?;
        if from.samples == 1 || shape != (TextureShape { samples: 1, ..from }) {
            return self.refuse(
                format!("cannot resolve a {from} to a {shape}"),
                "declare both alike, but only the first with `samples: 4`",
            );
        }
        if view.slice.layer.is_some() || view.slice.level.is_some_and(|level| level > 0) {
            return self.refuse(
                format!("not every adapter resolves to a layer or a lower level, such as `{to}`"),
                "resolve to a plain texture, and `Copy` that",
            );
        }
        Some(view)
    }

    fn depth(&mut self, depth: &syntax::Depth) -> Option<(DepthTarget, wgpu::DepthStencilState)> {
        let writes = depth.write.unwrap_or(true);
        let access = match depth.clear {
            Some(_) => Access::Replace,
            None if writes => Access::ReadWrite,
            None => Access::Read,
        };
        let (view, shape) = self.attachment(&depth.target, Usage::Depth, access)?;
        let clear = self.keep(depth.clear.map(check_depth).transpose())?;
        if !depth.slope_bias.is_finite() {
            let message = format!("`slope_bias` cannot be {}", depth.slope_bias);
            return self.refuse(message, "try 1 or 2");
        }
        let state = wgpu::DepthStencilState {
            format: shape.format.to_wgpu(),
            depth_write_enabled: Some(writes),
            depth_compare: Some(depth.test.to_wgpu()),
            stencil: Default::default(),
            bias: wgpu::DepthBiasState {
                constant: depth.bias,
                slope_scale: depth.slope_bias,
                clamp: 0.0,
            },
        };
        Some((DepthTarget { view, clear }, state))
    }
}

/// A node's `targets`, or else the one that its own fields describe.
fn declared_colors(node: &syntax::Draw) -> Result<Vec<syntax::Target>, Diagnostic> {
    let &syntax::Draw { clear, blend, .. } = node;
    match &node.target {
        Some(_) if !node.targets.is_empty() => {
            Err(Diagnostic::new("it has both `target` and `targets`")
                .help("list them all in `targets`"))
        }
        Some(target) => {
            let (target, resolve) = (target.clone(), node.resolve.clone());
            Ok(vec![syntax::Target { target, clear, blend, resolve }])
        }
        None if clear.is_some() || blend != Blend::Replace || node.resolve.is_some() => Err(
            Diagnostic::new("`clear`, `blend` and `resolve` belong to a `target`, and it has none")
                .help("add `target: \"…\"`, or move them into an entry of `targets` or `depth`"),
        ),
        None => Ok(node.targets.clone()),
    }
}

fn check_color_bytes(colors: &[(ColorTarget, ColorState)]) -> Result<(), Diagnostic> {
    let bytes =
        colors.iter().map(|(_, state)| state.format.to_wgpu()).fold(0, |sum: u32, format| {
            let alignment = format.target_component_alignment().unwrap_or(1);
            sum.next_multiple_of(alignment) + format.target_pixel_byte_cost().unwrap_or(0)
        });
    let (most, most_bytes) =
        (LIMITS.max_color_attachments, LIMITS.max_color_attachment_bytes_per_sample);
    if colors.len() <= most as usize && bytes <= most_bytes {
        return Ok(());
    }
    let message =
        format!("not every adapter draws to {} targets of {bytes} bytes in all", colors.len());
    Err(Diagnostic::new(message).help(format!(
        "stay within {most} targets and {most_bytes} bytes, of which Rgba8Unorm counts as 8"
    )))
}
