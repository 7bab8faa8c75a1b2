//! Every material, species and tool, made from the content.

use egui::{Color32, Painter, Rect, Stroke, Vec2, vec2};
use tilewood_world::{Material, Motion, Rgb};

use crate::modes::tiles::Tiles;
use crate::window::hotbar::Tool;
use crate::window::panels::swatch::Catalogue;

impl Catalogue for Tiles {
    type Item = Tool;

    fn shelves(&self) -> Vec<(&'static str, Vec<Tool>)> {
        let materials = self.world.content().materials();
        let shelf = |belongs: &dyn Fn(&Material) -> bool| {
            let offered =
                materials.iter().filter(|(_, material)| belongs(material) && !material.is_hidden());
            offered.map(|(_, material)| Tool::Material(material.name().into())).collect()
        };
        let with_motion =
            |motion| shelf(&|material| material.motion() == motion && !material.is_electric());
        vec![
            ("Liquids", with_motion(Motion::Liquid)),
            ("Powders", with_motion(Motion::Powder)),
            ("Gases", with_motion(Motion::Gas)),
            ("Solids", with_motion(Motion::Solid)),
            ("Metals and circuits", shelf(&Material::is_electric)),
            (
                "Plants",
                self.flora
                    .herbarium()
                    .iter()
                    .map(|species| Tool::Plant(species.name().into()))
                    .collect(),
            ),
            ("Tools", vec![Tool::Pickaxe, Tool::Hammer, Tool::Heat, Tool::Cool, Tool::Hand]),
        ]
    }

    fn describe(&self, tool: &Tool) -> (String, String) {
        let materials = self.world.content().materials();
        let (name, about) = match tool {
            Tool::Material(name) => {
                (name.as_str(), materials.id(name).ok().map(|id| materials.get(id).about()))
            }
            Tool::Plant(name) => (
                name.as_str(),
                self.flora
                    .herbarium()
                    .iter()
                    .find(|s| s.name() == name)
                    .map(|species| species.about()),
            ),
            Tool::Pickaxe => ("pickaxe", Some("Digs blocks away, and cuts plants.")),
            Tool::Hammer => ("hammer", Some("Knocks walls away.")),
            Tool::Heat => ("heat", Some("Warms blocks for as long as it is held.")),
            Tool::Cool => ("cool", Some("Cools blocks for as long as it is held.")),
            Tool::Hand => ("hand", Some("Flips the switches under the brush.")),
        };
        (name.replace('_', " "), about.unwrap_or("No longer defined.").into())
    }

    /// A material's own shades, or a small drawing.
    fn draw(&self, tool: &Tool, painter: &Painter, icon: Rect) {
        let materials = self.world.content().materials();
        let shade = |name: &str, share: f32| {
            let Rgb([red, green, blue]) =
                materials.id(name).map_or(Rgb([128; 3]), |id| materials.get(id).shade(share));
            Color32::from_rgb(red, green, blue)
        };
        let at = |x: f32, y: f32| icon.lerp_inside([x, y]);
        let (handle, iron) =
            (Stroke::new(3.0, Color32::from_rgb(170, 120, 70)), Color32::from_gray(200));
        match tool {
            Tool::Material(name) => (0..49_u32).for_each(|cell| {
                let corner = icon.min + 4.0 * vec2((cell % 7) as f32, (cell / 7) as f32);
                painter.rect_filled(
                    Rect::from_min_size(corner, Vec2::splat(4.0)),
                    0.0,
                    shade(name, (cell * cell * 37 % 17) as f32 / 16.0),
                );
            }),
            Tool::Plant(name) => {
                if let Some(portrait) = self.portraits.as_ref().and_then(|all| all.get(name)) {
                    return portrait.draw_within(painter, icon.expand2(vec2(10.0, 2.0)));
                }
                let [wood, leaves] = self
                    .flora
                    .herbarium()
                    .iter()
                    .find(|s| s.name() == name)
                    .map_or(["", ""], |species| species.materials());
                painter
                    .line_segment([at(0.5, 1.0), at(0.5, 0.5)], Stroke::new(4.0, shade(wood, 0.8)));
                for (x, y, share) in [(0.28, 0.5, 0.4), (0.72, 0.5, 0.5), (0.5, 0.3, 0.75)] {
                    painter.circle_filled(at(x, y), 7.5, shade(leaves, share));
                }
            }
            Tool::Heat | Tool::Cool => {
                let (color, level) = match tool {
                    Tool::Heat => (Color32::from_rgb(255, 90, 40), 0.12),
                    _ => (Color32::from_rgb(90, 180, 255), 0.55),
                };
                painter.line_segment([at(0.5, 0.75), at(0.5, 0.04)], Stroke::new(8.0, iron));
                painter.line_segment([at(0.5, 0.75), at(0.5, level)], Stroke::new(4.0, color));
                painter.circle_filled(at(0.5, 0.78), 6.5, color);
            }
            Tool::Hand => {
                painter.line_segment([at(0.5, 0.85), at(0.78, 0.2)], handle);
                painter.line_segment([at(0.1, 0.88), at(0.9, 0.88)], Stroke::new(6.0, iron));
                painter.circle_filled(at(0.78, 0.2), 4.5, Color32::from_rgb(230, 70, 60));
            }
            Tool::Pickaxe | Tool::Hammer => {
                painter.line_segment([at(0.1, 0.9), at(0.7, 0.3)], handle);
                match tool {
                    Tool::Pickaxe => painter.line(
                        vec![at(0.25, 0.08), at(0.72, 0.28), at(0.92, 0.75)],
                        Stroke::new(3.5, iron),
                    ),
                    _ => painter
                        .line_segment([at(0.45, 0.08), at(0.92, 0.55)], Stroke::new(10.0, iron)),
                };
            }
        }
    }
}
