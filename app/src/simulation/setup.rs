//! Which files and options a simulation runs with.

use tilewood_framegraph::{Assets, Description, Format, Interface, Options, Plan};
use tilewood_lighting::{Lighting, Sky};
use tilewood_vegetation::{Flora, Herbarium};
use tilewood_world::{Camera, Content, Metadata, World, WorldSize};

use crate::assets;
use crate::cli::GraphArgs;
use crate::failure::Outcome;

#[derive(Clone, Debug)]
pub struct Setup {
    pub assets: Assets,
    /// A path among the assets.
    pub graph: String,
    pub options: Options,
    pub world_size: WorldSize,
    pub screen_format: Format,
}

/// All content, numbered for one world.
pub struct Contents {
    pub world: Content,
    pub herbarium: Herbarium,
    pub sky: Sky,
}

impl Setup {
    pub fn new(args: &GraphArgs) -> Outcome<Self> {
        let (assets, graph) = assets::locate(args.assets.as_deref(), args.graph.as_deref())?;
        let mut options = Options::default();
        options.disabled.clone_from(&args.disable);
        options.no_alias = args.no_alias;
        options.shuffle = args.shuffle;
        options.poison = args.poison;
        Ok(Self {
            assets,
            graph,
            options,
            world_size: args.world_size.unwrap_or_default(),
            screen_format: Format::Rgba8Unorm,
        })
    }

    pub fn interface(&self, camera: Camera) -> Interface {
        let mut interface = Interface::new();
        World::declare(&mut interface, self.world_size);
        Flora::declare(&mut interface);
        Lighting::declare(&mut interface, camera);
        camera.declare(&mut interface);
        interface
            .screen(self.screen_format, camera.screen().to_array())
            .conditions(&["inspecting", "probing", "has_player", "screenshot", "ui"])
            .data(&["probe_request"]);
        interface
    }

    pub fn describe(&self, camera: Camera) -> Description {
        Description::load(&self.assets, &self.graph, &self.interface(camera))
    }

    pub fn compile(&self, description: &Description, camera: Camera) -> Outcome<Plan> {
        Ok(description.compile(&self.interface(camera), &self.options)?)
    }

    pub fn contents(&self, metadata: &Metadata) -> Outcome<Contents> {
        let world = Content::load(&self.assets, metadata)?;
        let herbarium = Herbarium::load(&self.assets, metadata.species.clone(), world.materials())?;
        Ok(Contents { world, herbarium, sky: Sky::load(&self.assets)? })
    }
}
