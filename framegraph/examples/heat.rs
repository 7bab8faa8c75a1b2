//! Heat spreads along a rod, in a graph that has nothing to do with tiles.
//!
//! Run it with `cargo run --release -p tilewood-framegraph --example heat`.

use tilewood_framegraph::{Assets, Description, Executor, Gpu, Inputs, Interface, Options, Stage};

const CELLS: u32 = 64;

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let mut assets = Assets::new();
    assets.embed("heat.ron", include_bytes!("heat/heat.ron"));
    assets.embed("diffuse.wgsl", include_bytes!("heat/diffuse.wgsl"));

    let mut interface = Interface::new();
    interface.size("cells", &[CELLS]).data(&["flame"]);
    let plan = Description::load(&assets, "heat.ron", &interface)
        .compile(&interface, &Options::default())?;
    println!("{}\n", plan.report());

    let mut executor = Executor::new(&Gpu::headless()?, plan)?;
    let mut inputs = Inputs::default();
    for tick in 0..16 {
        inputs.set_data("flame", &[tick * CELLS / 16]);
        executor.run(Stage::Tick, &inputs)?;
    }
    for readback in executor.wait()? {
        let glyph = |heat: f32| char::from(b" .:-=+*#%@"[((heat * 9.0) as usize).min(9)]);
        println!(
            "|{}|",
            bytemuck::pod_collect_to_vec(&readback.bytes)
                .into_iter()
                .map(glyph)
                .collect::<String>()
        );
    }
    Ok(())
}
