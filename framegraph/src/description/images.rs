//! Reads the files of a graph's `Image` resources.

use std::hash::Hash;
use std::sync::Arc;

use super::{Declared, Description};
use crate::image::{Image, MAX_DECODED_BYTES};
use crate::source::{Assets, Diagnostic};
use crate::syntax::{self, Format};

impl Description {
    /// Adds a resource that the file `from` declares. One whose image is unsound has no value.
    pub(super) fn add_resource(
        &mut self,
        assets: &Assets,
        from: &str,
        mut declared: Declared<syntax::Resource>,
    ) {
        if let Some(syntax::Resource::Image(syntax)) = &declared.value {
            match self.image(assets, from, syntax) {
                Ok(image) => {
                    image.fingerprint.hash(&mut self.sources);
                    self.images.entry(declared.name.clone()).or_insert(Arc::new(image));
                }
                Err(error) => {
                    let error = error.within(format_args!("resource `{}`", declared.name));
                    self.errors.push(error.at(&declared.location));
                    declared.value = None;
                }
            }
        }
        self.resources.push(declared);
    }

    fn image(
        &self,
        assets: &Assets,
        from: &str,
        image: &syntax::Image,
    ) -> Result<Image, Diagnostic> {
        let is_array = !image.layers.is_empty();
        if image.file.is_some() == is_array {
            return Err(Diagnostic::new("an image has either a `file` or `layers`").help(
                "write `file: \"a.png\"`, or for an array `layers: [\"a.png\", \"b.png\"]`",
            ));
        }
        let files = image.file.iter().chain(&image.layers);
        let paths: Vec<String> = files.map(|file| assets.resolve(from, "graphs", file)).collect();
        let taken: u64 = self.images.values().map(|image| image.shape.bytes()).sum();
        let format = image.format.unwrap_or(Format::Rgba8UnormSrgb);
        Image::load(assets, &paths, is_array, format, MAX_DECODED_BYTES - taken)
    }
}
