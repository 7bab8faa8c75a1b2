//! The facts of a MagicaVoxel model.

use serde::Serialize;
use tilewood_world::VoxModel;

use super::{Describe, Facts};
use crate::failure::{Failure, Outcome};

#[derive(Serialize)]
pub struct ModelFacts {
    models: usize,
    /// Of the first model, as it is stored: z is up.
    size: [u32; 3],
    instances: usize,
    voxels: u64,
    hidden_voxels: u64,
    /// Of all the voxels, as they stand in a world: y is up.
    extent: [u32; 3],
    colors: usize,
}

impl Facts for ModelFacts {
    fn read(args: &Describe) -> Outcome<Self> {
        let model = VoxModel::read(&args.file).map_err(Failure::new)?;
        Ok(Self {
            models: model.stored_sizes().len(),
            size: model.stored_sizes().next().unwrap_or_default().into(),
            instances: model.instance_count(),
            voxels: model.voxel_count(),
            hidden_voxels: model.hidden_voxel_count(),
            extent: model.extent().into(),
            colors: model.colors().len(),
        })
    }

    fn lines(&self) -> Vec<(&'static str, String)> {
        let ([x, y, z], [width, height, depth]) = (self.size, self.extent);
        let voxels = match self.hidden_voxels {
            0 => self.voxels.to_string(),
            hidden => format!("{}, and {hidden} hidden", self.voxels),
        };
        vec![
            ("kind", "MagicaVoxel model".into()),
            ("models", self.models.to_string()),
            ("first model", format!("{x} × {y} × {z}, with z up")),
            ("instances", self.instances.to_string()),
            ("voxels", voxels),
            ("extent", format!("{width} wide, {height} high, {depth} deep")),
            ("colours", self.colors.to_string()),
        ]
    }
}
