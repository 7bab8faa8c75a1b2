//! WGSL written from Rust, so that a constant or a struct has one definition.

use std::fmt::Write;

use glam::{IVec2, IVec3, IVec4, Mat3A, Mat4, Quat, UVec2, UVec3, UVec4, Vec2, Vec3, Vec4};

/// A Rust type that WGSL has a name for.
pub trait WgslType {
    /// That name.
    fn wgsl() -> String;
}

macro_rules! wgsl_types {
    ($($type:ty => $name:literal),*) => {
        $(impl WgslType for $type {
            fn wgsl() -> String {
                $name.into()
            }
        })*
    };
}

wgsl_types!(u32 => "u32", i32 => "i32", f32 => "f32", UVec2 => "vec2u", IVec2 => "vec2i",
    Vec2 => "vec2f", UVec4 => "vec4u", IVec4 => "vec4i", Vec4 => "vec4f",
    UVec3 => "vec3u", IVec3 => "vec3i", Vec3 => "vec3f", Quat => "vec4f",
    Mat3A => "mat3x3f", Mat4 => "mat4x4f");

impl<T: WgslType, const N: usize> WgslType for [T; N] {
    fn wgsl() -> String {
        format!("array<{}, {N}>", T::wgsl())
    }
}

/// A struct that Rust and WGSL share. [`gpu_struct!`](crate::gpu_struct) implements it.
pub trait GpuStruct: WgslType + bytemuck::Pod {
    /// The name, WGSL type and byte offset of each field.
    fn fields() -> Vec<(&'static str, String, usize)>;
}

/// Defines plain-data structs that [`HostModule::structure`] can hand to shaders.
///
/// Fields are 32-bit numbers, glam's vectors, `Quat`, `Mat3A` and `Mat4`, other such structs, and
/// arrays. WGSL starts a vector of three at a multiple of 16 bytes, so follow each with a number;
/// [`Interface::check_layouts`](crate::Interface::check_layouts) finds any that is out of place.
///
/// The calling crate needs `bytemuck` with its `derive` feature.
#[macro_export]
macro_rules! gpu_struct {
    ($($(#[$meta:meta])* $vis:vis struct $name:ident {
        $($(#[$field_meta:meta])* $field_vis:vis $field:ident: $type:ty),* $(,)?
    })*) => {$(
        $(#[$meta])*
        #[repr(C)]
        #[derive(Clone, Copy, Debug, PartialEq, bytemuck::Pod, bytemuck::Zeroable)]
        $vis struct $name {
            $($(#[$field_meta])* $field_vis $field: $type),*
        }

        impl $crate::WgslType for $name {
            fn wgsl() -> String {
                stringify!($name).into()
            }
        }

        impl $crate::GpuStruct for $name {
            fn fields() -> Vec<(&'static str, String, usize)> {
                vec![$((
                    stringify!($field),
                    <$type as $crate::WgslType>::wgsl(),
                    ::core::mem::offset_of!($name, $field),
                )),*]
            }
        }
    )*};
}

#[derive(Clone, Debug)]
pub(crate) struct StructLayout {
    pub name: String,
    pub bytes: usize,
    offsets: Vec<usize>,
}

/// Constants and structs that shaders get with `#import "host/NAME"`.
///
/// A graph can use the integer constants in sizes, and the structs as buffer elements.
#[derive(Clone, Debug, Default)]
pub struct HostModule {
    pub(crate) source: String,
    pub(crate) integers: Vec<(String, u32)>,
    pub(crate) structs: Vec<StructLayout>,
}

impl HostModule {
    /// Adds an integer. It is untyped in WGSL, so it mixes with `u32`, `i32` and `f32`.
    pub fn integer(&mut self, name: &str, value: u32) -> &mut Self {
        let _ = writeln!(self.source, "const {name} = {value};");
        self.integers.push((name.into(), value));
        self
    }

    /// Adds a struct.
    pub fn structure<T: GpuStruct>(&mut self) -> &mut Self {
        let fields = T::fields();
        let members: Vec<String> =
            fields.iter().map(|(name, ty, _)| format!("{name}: {ty}")).collect();
        let _ = writeln!(self.source, "struct {} {{ {} }}", T::wgsl(), members.join(", "));
        self.structs.push(StructLayout {
            name: T::wgsl(),
            bytes: size_of::<T>(),
            offsets: fields.iter().map(|&(_, _, offset)| offset).collect(),
        });
        self
    }

    /// Holds each struct's Rust offsets and size against naga's.
    pub(crate) fn check_layouts(&self) -> Result<(), String> {
        let module = naga::front::wgsl::parse_str(&self.source)
            .map_err(|e| e.emit_to_string(&self.source))?;
        for layout in &self.structs {
            let in_wgsl = module.types.iter().find_map(|(_, ty)| match &ty.inner {
                naga::TypeInner::Struct { members, span }
                    if ty.name.as_ref() == Some(&layout.name) =>
                {
                    Some((
                        members.iter().map(|member| member.offset as usize).collect(),
                        *span as usize,
                    ))
                }
                _ => None,
            });
            if in_wgsl != Some((layout.offsets.clone(), layout.bytes)) {
                return Err(format!("Rust lays out {layout:?}, but WGSL has {in_wgsl:?}"));
            }
        }
        Ok(())
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    gpu_struct! {
        struct Aligned { position: Vec2, count: u32, weight: f32 }
        struct Misaligned { count: u32, position: Vec2 }
        struct Solid { to_world: Mat4, normals: Mat3A, turn: Quat, cell: IVec3, kind: u32 }
        struct Crowded { position: Vec3, normal: Vec3 }
    }

    #[test]
    fn a_struct_that_wgsl_would_pad_is_caught() {
        assert_eq!(HostModule::default().structure::<Aligned>().check_layouts(), Ok(()));
        assert!(HostModule::default().structure::<Misaligned>().check_layouts().is_err());
        assert_eq!(HostModule::default().structure::<Solid>().check_layouts(), Ok(()));
        assert!(HostModule::default().structure::<Crowded>().check_layouts().is_err());
    }
}
