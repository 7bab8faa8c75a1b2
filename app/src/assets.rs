//! The built-in graphs, shaders and content, laid out as in a checkout.

use std::path::{Path, PathBuf};

use include_dir::{Dir, DirEntry};
use tilewood_framegraph::Assets;
use tilewood_world::WorldMode;

use crate::failure::{Failure, Outcome};

pub const DEFAULT_GRAPH: &str = "graphs/default.ron";

/// Each folder of assets, with its built-in files.
pub static FOLDERS: [(&str, &Dir<'_>); 5] = [
    ("graphs", &tilewood_graphs::FILES),
    ("shaders", &tilewood_shaders::FILES),
    ("world/data", &tilewood_world::DATA),
    ("vegetation/data", &tilewood_vegetation::DATA),
    ("lighting/data", &tilewood_lighting::DATA),
];

/// The graph that a mode runs unless it is given another.
pub const fn graph_of(mode: WorldMode) -> &'static str {
    match mode {
        WorldMode::Voxels => "graphs/voxel.ron",
        WorldMode::Landscape => "graphs/landscape.ron",
        _ => DEFAULT_GRAPH,
    }
}

pub fn is_asset(path: &Path) -> bool {
    path.extension()
        .is_some_and(|extension| ["ron", "wgsl", "png"].iter().any(|known| extension == *known))
}

/// The paths of the materials, terrain, species and sky.
pub fn content_files(assets: &Assets) -> impl Iterator<Item = String> {
    let folders = FOLDERS.iter().filter(|(folder, _)| folder.ends_with("/data"));
    folders.flat_map(|(folder, _)| assets.list(folder, "ron"))
}

pub fn built_in() -> Assets {
    fn add(assets: &mut Assets, folder: &str, dir: &'static Dir<'_>) {
        for entry in dir.entries() {
            match entry {
                DirEntry::Dir(inner) => add(assets, folder, inner),
                DirEntry::File(file) if is_asset(file.path()) => {
                    assets.embed(&format!("{folder}/{}", file.path().display()), file.contents())
                }
                DirEntry::File(_) => {}
            }
        }
    }
    let mut assets = Assets::new();
    for (folder, dir) in FOLDERS {
        add(&mut assets, folder, dir);
    }
    assets
}

/// The assets, and the path among them of the graph to run.
///
/// The files in `folder` replace the built-in ones. With no `folder`, those of the tree that
/// `graph` is part of do, or else those of the checkout that the program is run in.
pub fn locate(folder: Option<&Path>, graph: Option<&Path>) -> Outcome<(Assets, String)> {
    let mut assets = built_in();
    let graph_on_disk = graph.filter(|graph| graph.exists());
    if let Some(folder) = folder {
        std::fs::read_dir(folder).map_err(Failure::on_file("read the assets in", folder))?;
    }
    let root =
        folder.map(PathBuf::from).or_else(|| graph_on_disk.and_then(tree_of)).or_else(checkout);
    if let Some(root) = &root {
        assets.overlay(root);
    }
    let path = match (graph, graph_on_disk) {
        (_, Some(graph)) => {
            let absolute = std::path::absolute(graph).map_err(Failure::on_file("find", graph))?;
            let within_root = root.as_ref().and_then(|root| graph.strip_prefix(root).ok());
            within_root
                .filter(|path| path.starts_with("graphs"))
                .unwrap_or(&absolute)
                .to_string_lossy()
                .replace('\\', "/")
        }
        (Some(graph), None) => graph.to_string_lossy().replace('\\', "/"),
        (None, None) => DEFAULT_GRAPH.into(),
    };
    Ok((assets, path))
}

/// The folder that holds the `graphs/` that a file is in.
fn tree_of(graph: &Path) -> Option<PathBuf> {
    Some(graph.ancestors().find(|folder| folder.ends_with("graphs"))?.parent()?.into())
}

/// The current folder or one above it, if it is a checkout of Tilewood.
fn checkout() -> Option<PathBuf> {
    let is_checkout = |folder: &Path| {
        [DEFAULT_GRAPH, "framegraph/Cargo.toml"].iter().all(|file| folder.join(file).is_file())
    };
    let here = std::env::current_dir().ok()?;
    let steps_up = here.ancestors().position(is_checkout)?;
    Some(std::iter::repeat_n("..", steps_up).collect())
}

/// Writes the built-in files. It refuses before writing any if that would replace an edited one.
pub fn export(folder: &Path) -> Outcome<usize> {
    let assets = built_in();
    let files: Vec<_> = assets.embedded().map(|(path, bytes)| (folder.join(path), bytes)).collect();
    if let Some((path, _)) = files
        .iter()
        .find(|(path, bytes)| std::fs::read(path).is_ok_and(|existing| existing != *bytes))
    {
        return Err(Failure::new(format!(
            "`{}` differs from the built-in file; export to another folder, or remove it",
            path.display()
        )));
    }
    for (path, bytes) in &files {
        let folder = path.parent().unwrap_or(folder);
        std::fs::create_dir_all(folder)
            .and_then(|()| std::fs::write(path, bytes))
            .map_err(Failure::on_file("write", path))?;
    }
    Ok(files.len())
}
