//! What the inspector's panes ask for. It is done once they are laid out.

use tilewood_framegraph::{Edit, Side};

#[derive(Clone, Debug, PartialEq)]
pub enum Command {
    /// Chooses a node, by its index in the model.
    ChooseNode(usize),
    /// Chooses one repeat, by its index in the report.
    ChooseRun(usize),
    ChooseResource(String),
    /// Shows a resource's contents, after the chosen node if it has any then.
    Show(String),
    /// Brings what is chosen into the picture.
    Reveal,
    Edit(Edit),
    /// Gives a parameter values while its slider is still held.
    Try {
        node: String,
        name: String,
        values: Vec<f64>,
    },
    /// Switches the chosen node.
    Switch,
    /// Moves the chosen node past its neighbour.
    Nudge(Side),
    Undo,
    Redo,
    Discard,
    Save,
    /// Exports the built-in assets to a folder, and goes on with that.
    Export(std::path::PathBuf),
    Alias(bool),
    Pause,
    Resume,
    Step(Side),
    NextTick,
    /// Lets the world go on until the chosen node runs.
    RunToChosen,
    Open(Source),
}

/// Something that the user's editor can open.
#[derive(Clone, Debug, PartialEq)]
pub enum Source {
    Node(String),
    Shader(String),
    Resource(String),
}
