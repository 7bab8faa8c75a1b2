//! The view into the world.

use glam::{DVec2, I64Vec2, IVec2, UVec2};
use tilewood_framegraph::{Data, Inputs, Interface, gpu_struct};

use crate::coords::{EDGE, TilePos, TileRect};

gpu_struct! {
    struct View {
        /// The lower left tile that shows.
        origin: IVec2,
        size: UVec2,
        /// How many pixels of that tile are off the screen.
        offset: UVec2,
        screen: UVec2,
        zoom: u32,
        tiles_per_pixel: f32,
        /// The share of the latest tick that is still to pass, for what moves between ticks.
        lag: f32,
        unused: u32,
    }
}

const VIEW: Data<View> = Data::new("view");

/// Which tiles show, and how large. It moves by whole pixels, so tiles stay crisp.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Camera {
    centre: DVec2,
    zoom: u32,
    screen: UVec2,
}

impl Camera {
    /// Pixels to a tile, unless the player zooms.
    pub const DEFAULT_ZOOM: u32 = 4;
    /// The most pixels to a tile.
    pub const MAX_ZOOM: u32 = 32;
    /// The longest side of a picture, in pixels.
    pub const MAX_SCREEN: u32 = 8192;
    /// The view spans at most this many tiles a side; a larger screen zooms in.
    const MAX_TILES: u32 = 2048;

    /// A view of the origin on a screen of this size.
    pub fn new(screen: UVec2, zoom: u32) -> Self {
        let screen = screen.clamp(UVec2::ONE, UVec2::splat(Self::MAX_SCREEN));
        let zoom = zoom.clamp(screen.max_element().div_ceil(Self::MAX_TILES), Self::MAX_ZOOM);
        Self { centre: DVec2::ZERO, zoom, screen }
    }

    /// The same view centred on a point, or as near to it as the world's edge allows.
    #[must_use]
    pub fn at(self, centre: DVec2) -> Self {
        let edge = DVec2::splat(EDGE.into());
        Self { centre: centre.clamp(-edge, edge), ..self }
    }

    /// The middle of the view, in tiles.
    pub fn centre(self) -> DVec2 {
        self.centre
    }

    /// The tile in the middle of the view.
    pub fn tile(self) -> TilePos {
        TilePos(self.centre.floor().as_ivec2())
    }

    /// Pixels to a tile.
    pub fn zoom(self) -> u32 {
        self.zoom
    }

    /// The size in pixels.
    pub fn screen(self) -> UVec2 {
        self.screen
    }

    /// The screen's lower left corner, in pixels from the world's origin.
    fn corner(self) -> I64Vec2 {
        (self.centre * f64::from(self.zoom)).round().as_i64vec2() - (self.screen / 2).as_i64vec2()
    }

    /// The tiles that may show. Its size does not change as the view moves.
    pub fn tiles(self) -> TileRect {
        let origin = self.corner().div_euclid(I64Vec2::splat(self.zoom.into())).as_ivec2();
        TileRect::new(TilePos(origin), (self.screen + self.zoom - 1) / self.zoom + 1)
    }

    /// The point, in tiles, under a position in pixels from the screen's upper left.
    pub fn point_at(self, pixel: DVec2) -> DVec2 {
        let middle_of_pixel = pixel.floor() + 0.5;
        let from_corner =
            DVec2::new(middle_of_pixel.x, f64::from(self.screen.y) - middle_of_pixel.y);
        (self.corner().as_dvec2() + from_corner) / f64::from(self.zoom)
    }

    /// The position, in pixels from the screen's upper left, of a point in tiles.
    pub fn pixel_at(self, point: DVec2) -> DVec2 {
        let from_corner = point * f64::from(self.zoom) - self.corner().as_dvec2();
        DVec2::new(from_corner.x, f64::from(self.screen.y) - from_corner.y)
    }

    /// Offers the size `view_size` and the data `view` to the graph.
    pub fn declare(self, interface: &mut Interface) {
        interface.size("view_size", &self.tiles().size().to_array()).declare(&[&VIEW]);
        interface.module("world").structure::<View>();
    }

    /// Fills the data `view`.
    pub fn feed(self, inputs: &mut Inputs) {
        self.feed_between_ticks(0.0, inputs);
    }

    /// Fills it for a frame that shows the world `lag` ticks, from 0 to 1, before the latest.
    pub fn feed_between_ticks(self, lag: f32, inputs: &mut Inputs) {
        let Self { zoom, screen, .. } = self;
        let offset = self.corner().rem_euclid(I64Vec2::splat(zoom.into())).as_uvec2();
        VIEW.set(
            inputs,
            &[View {
                origin: self.tiles().min().0,
                size: self.tiles().size(),
                offset,
                screen,
                zoom,
                tiles_per_pixel: 1.0 / zoom as f32,
                lag,
                unused: 0,
            }],
        );
    }
}
