//! Typed handles for the names that a host and its graphs share.

use std::marker::PhantomData;

use bytemuck::Pod;

use crate::exec::{Inputs, Readback, Region};
use crate::host_module::WgslType;
use crate::interface::Interface;
use crate::syntax::Format;

/// Something that a host offers to its graphs, or demands of them.
pub trait Declaration {
    /// Adds it to an interface.
    fn declare(&self, interface: &mut Interface);
}

/// Defines handles as constants, and a list of them all for [`Interface::declare`]. So each name
/// is written once, and a misspelt use of it does not compile.
///
/// ```
/// use tilewood_framegraph::{Condition, Data, Download, Inputs, Interface, handles};
///
/// handles! {
///     const HANDLES;
///     const HEATING: Condition = Condition::new("heating");
///     const SOURCES: Data<f32> = Data::new("sources").up_to(64);
///     const TOTAL: Download<f32> = Download::new("total");
/// }
/// Interface::new().declare(HANDLES);
/// let mut inputs = Inputs::default();
/// HEATING.set(&mut inputs, true);
/// SOURCES.set(&mut inputs, &[20.0, 90.0]);
/// ```
#[macro_export]
macro_rules! handles {
    (
        $list_vis:vis const $list:ident;
        $($(#[$meta:meta])* $vis:vis const $name:ident: $type:ty = $value:expr;)*
    ) => {
        $($(#[$meta])* $vis const $name: $type = $value;)*
        $list_vis const $list: &[&dyn $crate::Declaration] = &[$(&$name),*];
    };
}

/// A flag for `when:`.
#[derive(Clone, Copy, Debug)]
pub struct Condition {
    name: &'static str,
    causes: &'static [Condition],
}

impl Condition {
    /// The condition that graphs know by this name.
    pub const fn new(name: &'static str) -> Self {
        Self { name, causes: &[] }
    }

    /// Promises that it holds in every run in which one of `causes` does. A node with a
    /// [`Duty`](crate::Duty) to run on a cause may then have this condition too.
    #[must_use]
    pub const fn whenever(self, causes: &'static [Condition]) -> Self {
        Self { causes, ..self }
    }

    /// Its name in graphs.
    pub const fn name(self) -> &'static str {
        self.name
    }

    /// Sets it for the runs to come.
    pub fn set(self, inputs: &mut Inputs, holds: bool) {
        inputs.set_condition(self.name, holds);
    }
}

impl Declaration for Condition {
    fn declare(&self, interface: &mut Interface) {
        interface.conditions(&[self.name]);
        interface.implications.extend(self.causes.iter().map(|cause| (cause.name, self.name)));
    }
}

/// A number that changes from run to run, for `over:` and `bytes:`.
#[derive(Clone, Copy, Debug)]
pub struct Count(&'static str);

impl Count {
    /// The count that graphs know by this name.
    pub const fn new(name: &'static str) -> Self {
        Self(name)
    }

    /// Sets its one to three components.
    pub fn set(self, inputs: &mut Inputs, components: &[u32]) {
        inputs.set_count(self.0, components);
    }

    /// Sets a value for each iteration of a repeated node. The last value goes on.
    pub fn set_by_iteration(self, inputs: &mut Inputs, values: impl IntoIterator<Item = u32>) {
        inputs.set_count_by_iteration(self.0, values);
    }
}

impl Declaration for Count {
    fn declare(&self, interface: &mut Interface) {
        interface.counts(&[self.0]);
    }
}

/// What an `Upload` node's target must be for the host's data to fit it.
#[derive(Clone, Copy, Debug)]
pub(crate) enum Room {
    Bytes(u64),
    Texels(Format, [u32; 2]),
}

/// Values of `T` for an `Upload` node. A graph that has too little room for them is refused.
#[derive(Clone, Copy, Debug)]
pub struct Data<T> {
    name: &'static str,
    room: Room,
    element: PhantomData<fn(T)>,
}

impl<T: Pod> Data<T> {
    /// One value, which graphs know by this name.
    pub const fn new(name: &'static str) -> Self {
        Self { name, room: Room::Bytes(size_of::<T>() as u64), element: PhantomData }
    }

    /// Up to `count` values.
    #[must_use]
    pub const fn up_to(self, count: usize) -> Self {
        Self { room: Room::Bytes((count * size_of::<T>()) as u64), ..self }
    }

    /// The rows of a texture of this format and width, up to its height.
    #[must_use]
    pub const fn texels(self, format: Format, size: [u32; 2]) -> Self {
        Self { room: Room::Texels(format, size), ..self }
    }

    /// Sets it. A persistent resource gets it once; a transient in every run.
    pub fn set(self, inputs: &mut Inputs, values: &[T]) {
        inputs.set_data(self.name, values);
    }
}

impl<T> Declaration for Data<T> {
    fn declare(&self, interface: &mut Interface) {
        interface.data(&[self.name]).rooms.insert(self.name, self.room);
    }
}

/// Pieces of a persistent buffer or texture, for an `Upload` node that leaves the rest as it is.
///
/// The node delivers each piece once, in the order that they were pushed. A new plan delivers all
/// that are still there, so [`clear`](Self::clear) them once a run has taken them.
#[derive(Clone, Copy, Debug)]
pub struct Patches<T> {
    name: &'static str,
    element: PhantomData<fn(T)>,
}

impl<T: Pod> Patches<T> {
    /// The pieces that graphs know by this name.
    pub const fn new(name: &'static str) -> Self {
        Self { name, element: PhantomData }
    }

    /// Adds values for a buffer, from its element `first` on. They fill whole 32-bit words.
    pub fn push(self, inputs: &mut Inputs, first: u32, values: &[T]) {
        let offset = u64::from(first) * size_of::<T>() as u64;
        inputs.push_patch(self.name, Region::Bytes { offset }, bytemuck::cast_slice(values));
    }

    /// Adds the rows of a box in a texture, layer after layer. Both triples are x, y and layer.
    pub fn push_texels(self, inputs: &mut Inputs, origin: [u32; 3], size: [u32; 3], rows: &[T]) {
        inputs.push_patch(self.name, Region::Texels { origin, size }, bytemuck::cast_slice(rows));
    }

    /// Forgets every piece, delivered or not.
    pub fn clear(self, inputs: &mut Inputs) {
        inputs.clear_patches(self.name);
    }
}

impl<T> Declaration for Patches<T> {
    fn declare(&self, interface: &mut Interface) {
        interface.patches.insert(self.name.into());
    }
}

/// The type that the host takes a readback's elements for.
#[derive(Clone, Debug)]
pub(crate) struct Element {
    pub name: String,
    pub bytes: u64,
}

/// The values of `T` that a `Readback` node returns. A graph may lack the node, but is refused if
/// it reads back anything else under that name.
#[derive(Clone, Copy, Debug)]
pub struct Download<T> {
    node: &'static str,
    element: PhantomData<fn() -> T>,
}

impl<T: Pod> Download<T> {
    /// What the node of this name returns.
    pub const fn new(node: &'static str) -> Self {
        Self { node, element: PhantomData }
    }

    /// The node's name.
    pub const fn node(self) -> &'static str {
        self.node
    }

    /// The whole values in a readback, if it is this node's.
    pub fn read(self, readback: &Readback) -> Option<Vec<T>> {
        let whole = readback.bytes.len() / size_of::<T>() * size_of::<T>();
        (readback.node == self.node).then(|| bytemuck::pod_collect_to_vec(&readback.bytes[..whole]))
    }
}

impl<T: WgslType> Declaration for Download<T> {
    fn declare(&self, interface: &mut Interface) {
        let element = Element { name: T::wgsl(), bytes: size_of::<T>() as u64 };
        interface.downloads.insert(self.node, element);
    }
}
