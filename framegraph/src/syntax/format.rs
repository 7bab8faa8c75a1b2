//! Texture formats.

use serde::{Deserialize, Serialize};

macro_rules! formats {
    ($($name:ident),* $(,)?) => {
        /// The texture formats that a graph can use.
        #[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, Deserialize, Serialize)]
        #[non_exhaustive]
        #[expect(missing_docs, reason = "named as in wgpu")]
        pub enum Format {
            $($name),*
        }

        impl Format {
            /// The same format in wgpu.
            pub fn to_wgpu(self) -> wgpu::TextureFormat {
                match self {
                    $(Self::$name => wgpu::TextureFormat::$name),*
                }
            }
        }
    };
}

formats! {
    R8Unorm, Rgba8Unorm, Bgra8Unorm, Rgba16Float,
    R32Uint, R32Sint, R32Float, Rg32Uint, Rgba32Uint, Rgba32Float,
    Rgba8UnormSrgb, Bgra8UnormSrgb, Rgb10a2Unorm, R16Float, Rg16Float,
    Depth16Unorm, Depth32Float,
}

impl Format {
    /// The size of one texel.
    pub fn texel_bytes(self) -> u32 {
        self.to_wgpu().block_copy_size(None).unwrap_or(0)
    }

    /// What every adapter can do with it.
    pub(crate) fn features(self) -> wgpu::TextureFormatFeatures {
        self.to_wgpu().guaranteed_format_features(wgpu::Features::empty())
    }

    /// How it is bound as a `texture_2d<…>`.
    pub(crate) fn sample_type(self) -> wgpu::TextureSampleType {
        match self.to_wgpu().sample_type(None, None) {
            Some(wgpu::TextureSampleType::Depth) | None => {
                wgpu::TextureSampleType::Float { filterable: false }
            }
            Some(other) => other,
        }
    }

    pub(crate) fn scalar_kind(self) -> naga::ScalarKind {
        match self.sample_type() {
            wgpu::TextureSampleType::Uint => naga::ScalarKind::Uint,
            wgpu::TextureSampleType::Sint => naga::ScalarKind::Sint,
            _ => naga::ScalarKind::Float,
        }
    }

    pub(crate) fn is_filterable(self) -> bool {
        self.features().flags.contains(wgpu::TextureFormatFeatureFlags::FILTERABLE)
    }

    pub(crate) fn is_depth(self) -> bool {
        self.to_wgpu().is_depth_stencil_format()
    }

    /// Without an extension that core profiles need not list, wgpu's OpenGL backend draws to no
    /// 32-bit floats.
    pub(crate) fn is_always_drawable(self) -> bool {
        !matches!(self, Self::R32Float | Self::Rgba32Float)
    }

    /// Whether it can hold a mean of its texels.
    pub(crate) fn is_color(self) -> bool {
        self.scalar_kind() == naga::ScalarKind::Float && !self.is_depth()
    }
}
