//! The folders of built-in materials that give way to a user's own.
//!
//! Content that was written without a kit may leave no room for it, or lack a material that it
//! names. It then loads without that kit, unless the user has files of the kit too.

use tilewood_framegraph::{Assets, Diagnostics, SourceFile};

use super::{Materials, Parsed};
use crate::content::names::Names;

const FOLDER: &str = "world/data/materials";
/// The first is the last to give way. No other material file names what is in them.
const KITS: [&str; 2] = ["world/data/materials/workshop/", "world/data/materials/caves/"];

struct Kit {
    files: Vec<SourceFile>,
    is_users: bool,
}

impl Materials {
    pub(crate) fn load(assets: &Assets, names: Names) -> Result<Self, Diagnostics> {
        let (paths, mut errors) = (assets.list(FOLDER, "ron"), Diagnostics::default());
        let mut read = |folder: Option<&str>| {
            let kit_of = |path: &str| KITS.into_iter().find(|kit| path.starts_with(kit));
            let paths = paths.iter().filter(|path| kit_of(path) == folder);
            let is_users = |path: &String| assets.folders().iter().any(|at| at.join(path).exists());
            Kit {
                is_users: paths.clone().any(is_users),
                files: paths.filter_map(|path| errors.keep(assets.read(path))).collect(),
            }
        };
        let (basics, kits) = (read(None).files, KITS.map(|folder| read(Some(folder))));
        errors.or(())?;

        let load_with = |wanted: [bool; KITS.len()]| {
            let mut errors = Diagnostics::default();
            let (mut parsed, mut left_out) = (Parsed::new(&basics, &mut errors), Vec::new());
            for (kit, is_wanted) in kits.iter().zip(wanted) {
                let more = Parsed::new(&kit.files, &mut errors);
                match is_wanted || kit.is_users {
                    true => parsed.add_beneath(more),
                    false => left_out.extend(more.materials.into_iter().map(|(_, it)| it.name)),
                }
            }
            // A material that did not parse would make every mention of it an error as well.
            errors.or(())?;
            let materials = Self::compile(&parsed, names.clone())?;
            left_out.retain(|name| materials.id(name).is_err());
            Ok(Self { left_out, ..materials })
        };
        load_with([true, true]).or_else(|errors: Diagnostics| {
            let fewer = [[true, false], [false, true], [false, false]];
            fewer.into_iter().find_map(|wanted| load_with(wanted).ok()).ok_or(errors)
        })
    }

    /// The built-in materials that have given way, of which the world has never had any.
    pub fn left_out(&self) -> &[String] {
        &self.left_out
    }
}
