//! Walking the scene graph, to find where each stored model shows.

use glam::IVec3;

use super::error::{Fault, Place};
use super::grid::{Grid, bounds_of};
use super::limits;
use super::nodes::{Graph, Node, Role};
use super::transform::Transform;

const ROOT: u32 = 0;

#[derive(Debug, Default)]
pub struct Scene {
    pub instances: Vec<Instance>,
    pub shown_voxels: u64,
    pub hidden_voxels: u64,
}

#[derive(Debug)]
pub struct Instance {
    pub grid: usize,
    /// From the grid's cells to the world's axes.
    pub transform: Transform,
}

impl Scene {
    pub fn arrange(graph: &Graph, grids: &[Grid]) -> Result<Self, Fault> {
        if graph.nodes.is_empty() {
            // Before there were scene graphs, further models were the frames of an animation.
            return Ok(Self {
                instances: vec![Instance { grid: 0, transform: Transform::UPRIGHT }],
                shown_voxels: grids[0].voxels.len() as u64,
                hidden_voxels: 0,
            });
        }
        let root = graph.nodes.get(&ROOT);
        let root = root.ok_or_else(|| Fault::new("its scene graph has no root, node 0"))?;
        let mut walk =
            Walk { graph, grids, ancestors: vec![ROOT], placed_nodes: 1, scene: Self::default() };
        walk.visit(root, Transform::UPRIGHT, false)?;
        Ok(walk.scene)
    }

    /// The least and the greatest corner of the voxels that show.
    pub fn bounds(&self, grids: &[Grid]) -> Result<(IVec3, IVec3), Fault> {
        let corners = self.instances.iter().filter_map(|instance| {
            let (least, greatest) = grids[instance.grid].bounds?;
            Some([least, greatest].map(|corner| instance.transform.move_cell(corner)))
        });
        bounds_of(corners.flatten()).ok_or_else(|| match self.hidden_voxels {
            0 => Fault::new("it shows no voxels"),
            _ => Fault::new("it shows no voxels: all are in hidden objects or layers"),
        })
    }
}

/// Hidden nodes are walked too, so that hiding one does not hide its faults.
struct Walk<'a> {
    graph: &'a Graph,
    grids: &'a [Grid],
    /// The ids from the root to the node in hand.
    ancestors: Vec<u32>,
    placed_nodes: usize,
    scene: Scene,
}

impl Walk<'_> {
    fn visit(&mut self, node: &Node, outer: Transform, is_hidden: bool) -> Result<(), Fault> {
        let is_hidden = self.graph.hides(node)? || is_hidden;
        match node.role {
            Role::Transform { transform, child, .. } => {
                self.descend(node.place, child, outer.after(transform), is_hidden)
            }
            Role::Group { ref children } => children
                .iter()
                .try_for_each(|&child| self.descend(node.place, child, outer, is_hidden)),
            Role::Shape { grid } => {
                self.add(node.place, Instance { grid, transform: outer }, is_hidden)
            }
        }
    }

    fn descend(
        &mut self,
        parent: Place,
        id: u32,
        outer: Transform,
        is_hidden: bool,
    ) -> Result<(), Fault> {
        let Some(node) = self.graph.nodes.get(&id) else {
            return Err(parent.fault(format_args!("its child, node {id}, is not in the file")));
        };
        if self.ancestors.contains(&id) {
            let cause = format_args!("the scene graph has a cycle: node {id} contains itself");
            return Err(parent.fault(cause));
        }
        if self.ancestors.len() == limits::DEPTH {
            let cause = format_args!("nodes nest deeper than the limit, {}", limits::DEPTH);
            return Err(parent.fault(cause));
        }
        if self.placed_nodes == limits::PLACED_NODES {
            let limit = limits::PLACED_NODES;
            let cause = format_args!("the scene places more nodes than the limit, {limit}");
            return Err(parent.fault(cause));
        }
        self.placed_nodes += 1;
        self.ancestors.push(id);
        self.visit(node, outer, is_hidden)?;
        self.ancestors.pop();
        Ok(())
    }

    fn add(&mut self, shape: Place, instance: Instance, is_hidden: bool) -> Result<(), Fault> {
        let Some(grid) = self.grids.get(instance.grid) else {
            let (index, last) = (instance.grid, self.grids.len() - 1);
            let cause = format_args!("it shows model {index}, but the file's last is {last}");
            return Err(shape.fault(cause));
        };
        let voxels = grid.voxels.len() as u64;
        if is_hidden {
            self.scene.hidden_voxels += voxels;
            return Ok(());
        }
        self.scene.shown_voxels += voxels;
        if self.scene.shown_voxels > limits::VOXELS {
            let limit = limits::VOXELS;
            let cause = format_args!("the scene shows more voxels than the limit, {limit}");
            return Err(shape.fault(cause));
        }
        self.scene.instances.push(instance);
        Ok(())
    }
}
