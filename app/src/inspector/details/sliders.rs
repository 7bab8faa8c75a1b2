//! A slider for each number of a node's parameters.

use egui::{Slider, SliderClamping, Ui};
use tilewood_framegraph::{Edit, NodeReport, ParamReport};

use crate::inspector::command::Command;

/// A value is tried while its slider is held, and becomes one edit when that is let go.
#[derive(Default)]
pub struct Sliders {
    /// The node, the parameter and its values.
    held: Option<(String, String, Vec<f64>)>,
    is_in_use: bool,
}

impl Sliders {
    pub fn show(&mut self, ui: &mut Ui, node: &NodeReport, commands: &mut Vec<Command>) {
        ui.spacing_mut().slider_width = 110.0;
        for param in &node.params {
            let held = self
                .held
                .as_ref()
                .filter(|(owner, name, _)| (owner, name) == (&node.name, &param.name));
            let before = held.map_or(&param.values, |(.., values)| values).clone();
            let mut values = before.clone();
            for (index, (value, written)) in values.iter_mut().zip(&param.values).enumerate() {
                let component = ["x", "y", "z", "w"].get(index).filter(|_| before.len() > 1);
                let label =
                    component.map_or(param.name.clone(), |axis| format!("{}.{axis}", param.name));
                let response = ui.add(slider(value, *written, param).text(label));
                self.is_in_use |= response.is_pointer_button_down_on() || response.dragged();
            }
            if values != before {
                let (node, name) = (node.name.clone(), param.name.clone());
                self.held = Some((node.clone(), name.clone(), values.clone()));
                commands.push(Command::Try { node, name, values });
            }
        }
    }

    /// The edit of a slider that has been let go, or is no longer on show.
    pub fn take_edit(&mut self) -> Option<Command> {
        let is_in_use = std::mem::take(&mut self.is_in_use);
        let (node, name, values) = self.held.take_if(|_| !is_in_use)?;
        Some(Command::Edit(Edit::Param { node, name, values }))
    }
}

/// With no range in the graph, it spans four times the value. Any number can be typed.
fn slider<'a>(value: &'a mut f64, written: f64, param: &ParamReport) -> Slider<'a> {
    let reach = if written == 0.0 { 1.0 } else { 4.0 * written.abs() };
    let (low, high) = param.range.unwrap_or((if written < 0.0 { -reach } else { 0.0 }, reach));
    let slider =
        Slider::new(value, low..=high).clamping(SliderClamping::Never).update_while_editing(false);
    if param.integer { slider.integer() } else { slider }
}
