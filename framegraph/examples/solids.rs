//! An island of instanced, textured and shadowed solids. `solids/solids.ron` is the renderer;
//! this file only gives it a camera.
//!
//! Run it with `cargo run --release -p tilewood-framegraph --example solids`, and open `solids.png`.

use std::error::Error;

use glam::camera::rh::proj::directx::{orthographic, perspective};
use glam::camera::rh::view::look_at_mat4;
use glam::{Mat4, Vec3};
use tilewood_framegraph::{
    Assets, Description, Executor, Format, Gpu, Inputs, Interface, Options, Stage, gpu_struct,
};

const SIZE: [u32; 2] = [1600, 900];

gpu_struct! {
    struct Camera {
        to_screen: Mat4,
        from_screen: Mat4,
        to_shadow: [Mat4; 2],
        eye: Vec3,
        exposure: f32,
        sun: Vec3,
        haze: f32,
    }
}

fn camera([width, height]: [u32; 2]) -> Camera {
    let (eye, focus) = (Vec3::new(9.0, 15.5, 78.0), Vec3::new(-1.0, 3.2, 0.0));
    let sun = Vec3::new(-0.9, 0.36, 0.02).normalize();
    let lens = perspective(0.58, width as f32 / height as f32, 1.0, 600.0);
    let to_screen = lens * look_at_mat4(eye, focus, Vec3::Y);
    let from_sun = look_at_mat4(sun * 250.0, Vec3::ZERO, Vec3::Y);
    let to_shadow = [48.0, 180.0].map(|r| orthographic(-r, r, -r, r, 0.0, 500.0) * from_sun);
    let from_screen = to_screen.inverse();
    Camera { to_screen, from_screen, to_shadow, eye, exposure: 1.0, sun, haze: 0.0032 }
}

/// The picture, as rows of RGBA.
pub fn render(gpu: &Gpu, size: [u32; 2], options: &Options) -> Result<Vec<u8>, Box<dyn Error>> {
    let mut assets = Assets::new();
    assets.overlay(concat!(env!("CARGO_MANIFEST_DIR"), "/examples/solids"));
    let mut interface = Interface::new();
    interface.screen(Format::Rgba8UnormSrgb, size).data(&["camera"]);
    let host = interface.module("solids").structure::<Camera>();
    host.integer("SHAPES", 4).integer("MESH_VERTICES", 1024).integer("MAX_SOLIDS", 16_384);
    interface.check_layouts()?;

    let plan = Description::load(&assets, "solids.ron", &interface).compile(&interface, options)?;
    let (mut executor, mut inputs) = (Executor::new(gpu, plan)?, Inputs::default());
    executor.run(Stage::Tick, &inputs)?;
    inputs.set_data("camera", &[camera(size)]);
    executor.run(Stage::Frame, &inputs)?;
    Ok(executor.wait()?.pop().ok_or("the graph reads nothing back")?.bytes)
}

fn main() {
    let save = || -> Result<(), Box<dyn Error>> {
        let pixels = render(&Gpu::headless()?, SIZE, &Options::default())?;
        let mut png = png::Encoder::new(std::fs::File::create("solids.png")?, SIZE[0], SIZE[1]);
        png.set_color(png::ColorType::Rgba);
        Ok(png.write_header()?.write_image_data(&pixels)?)
    };
    if let Err(error) = save() {
        eprintln!("{error}");
        std::process::exit(1);
    }
}
