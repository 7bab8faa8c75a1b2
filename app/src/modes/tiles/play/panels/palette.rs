//! Every material and species, made from the content.

use egui::Context;
use tilewood_world::Motion;

use super::hotbar::{describe, swatch};
use crate::modes::tiles::Tiles;
use crate::runtime::Simulation;
use crate::window::hotbar::Tool;

#[derive(Default)]
pub struct Palette {
    pub is_open: bool,
    was_open: bool,
    search: String,
}

fn shelves(simulation: &Simulation<Tiles>) -> Vec<(&'static str, Vec<Tool>)> {
    let materials = simulation.mode.world.content().materials();
    let with_motion = |motion| {
        let offered = materials
            .iter()
            .filter(|(_, material)| material.motion() == motion && !material.is_hidden());
        offered.map(|(_, material)| Tool::Material(material.name().into())).collect()
    };
    vec![
        ("Liquids", with_motion(Motion::Liquid)),
        ("Powders", with_motion(Motion::Powder)),
        ("Gases", with_motion(Motion::Gas)),
        ("Solids", with_motion(Motion::Solid)),
        (
            "Plants",
            simulation
                .mode
                .flora
                .herbarium()
                .iter()
                .map(|species| Tool::Plant(species.name().into()))
                .collect(),
        ),
        ("Tools", vec![Tool::Pickaxe, Tool::Hammer]),
    ]
}

impl Palette {
    /// Returns the tool that was chosen.
    pub fn show(
        &mut self,
        context: &Context,
        simulation: &Simulation<Tiles>,
        in_hand: &Tool,
    ) -> Option<Tool> {
        let mut chosen = None;
        let has_just_opened = self.is_open && !std::mem::replace(&mut self.was_open, true);
        let window = egui::Window::new("Materials and plants")
            .open(&mut self.is_open)
            .collapsible(false)
            .default_size([730.0, 470.0]);
        window.default_pos(context.content_rect().center_top() + egui::vec2(-370.0, 76.0)).show(
            context,
            |ui| {
                let field = ui.add(
                    egui::TextEdit::singleline(&mut self.search)
                        .hint_text("Search; Enter takes the first"),
                );
                let takes_first =
                    field.lost_focus() && ui.input(|input| input.key_pressed(egui::Key::Enter));
                if has_just_opened {
                    // The key that opened the palette is not part of the search.
                    self.search.clear();
                    field.request_focus();
                }
                let mut shelves = shelves(simulation);
                let wanted = self.search.trim().to_lowercase();
                let rank = |tool: &Tool| {
                    let (name, about) = describe(tool, simulation);
                    [name == wanted, name.contains(&wanted), about.to_lowercase().contains(&wanted)]
                        .iter()
                        .position(|&matches| matches)
                };
                shelves.iter_mut().for_each(|(_, tools)| tools.retain(|tool| rank(tool).is_some()));
                if takes_first {
                    chosen = shelves
                        .iter()
                        .flat_map(|(_, tools)| tools)
                        .min_by_key(|tool| rank(tool))
                        .cloned();
                }
                egui::ScrollArea::vertical().auto_shrink([false, true]).show(ui, |ui| {
                    for (heading, tools) in shelves.iter().filter(|(_, tools)| !tools.is_empty()) {
                        ui.strong(*heading);
                        ui.horizontal_wrapped(|ui| {
                            ui.spacing_mut().item_spacing = egui::Vec2::splat(3.0);
                            for tool in tools {
                                if swatch(ui, tool, tool == in_hand, simulation).clicked() {
                                    chosen = Some(tool.clone());
                                }
                            }
                        });
                    }
                });
            },
        );
        self.is_open &= chosen.is_none();
        self.was_open &= self.is_open;
        chosen
    }
}
