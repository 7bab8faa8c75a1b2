//! The picture that `graphs/specimens.ron` draws: a row of panels for each solid form.

use glam::{Mat4, UVec2, Vec3};
use tilewood_framegraph::{Data, Inputs, Interface, gpu_struct, handles};

/// Three sides, and from above.
const VIEWS: u32 = 4;
const WIDTH: u32 = 1920;
/// A panel's height over its width.
const ASPECT: f32 = 1.15;

gpu_struct! {
    /// The layout of a picture that shows some solid forms from several sides.
    pub struct SpecimenSheet {
        /// The panels across and down.
        grid: UVec2,
        /// A panel's size in pixels.
        panel: UVec2,
        forms: u32,
        unused: u32,
    }

    /// One view of one form. The GPU frames it.
    struct SheetPanel {
        to_screen: Mat4,
        to_shadow_map: Mat4,
        to_sun: Vec3,
        /// The tiles across a pixel.
        pixel: f32,
        to_eye: Vec3,
        lawn_radius: f32,
    }
}

handles! {
    const HANDLES;
    const SHEET: Data<SpecimenSheet> = Data::new("sheet");
}

pub(super) fn declare(interface: &mut Interface) {
    let module = interface.declare(HANDLES).module("vegetation");
    module.integer("SHEET_VIEWS", VIEWS).structure::<SpecimenSheet>().structure::<SheetPanel>();
}

impl SpecimenSheet {
    /// A sheet of the first `forms` that were [shaped](super::Shaping).
    pub fn new(forms: u32) -> Self {
        let across = (forms / 2).isqrt().max(1);
        let width = WIDTH / (across * VIEWS);
        Self {
            grid: UVec2::new(across * VIEWS, forms.div_ceil(across)),
            panel: UVec2::new(width, (width as f32 * ASPECT) as u32),
            forms,
            unused: 0,
        }
    }

    /// The size of the picture, in pixels.
    pub fn size(&self) -> UVec2 {
        self.grid * self.panel
    }

    /// Fills the inputs for a frame.
    pub fn feed(&self, inputs: &mut Inputs) {
        SHEET.set(inputs, &[*self]);
    }
}
