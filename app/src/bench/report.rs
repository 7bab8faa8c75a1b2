//! What the benchmarks print.

use std::collections::BTreeMap;
use std::fmt;

use serde::Serialize;

use super::samples::Summary;
use crate::csv;

/// Nodes below this share of the slowest one are left to the JSON.
const LISTED_SHARE: f64 = 0.02;

#[derive(Serialize)]
pub struct Report {
    pub adapter: String,
    pub floor_ms: f64,
    pub benchmarks: BTreeMap<String, Findings>,
}

#[derive(Default, Serialize)]
pub struct Findings {
    /// Each graph's time for one sample.
    #[serde(flatten)]
    pub graphs: BTreeMap<&'static str, Summary>,
    pub figures: Vec<Figure>,
    /// Mean GPU milliseconds in one sample.
    #[serde(skip_serializing_if = "BTreeMap::is_empty")]
    pub nodes: BTreeMap<String, f64>,
}

#[derive(Serialize)]
pub struct Figure {
    name: &'static str,
    value: f64,
    #[serde(skip_serializing_if = "Option::is_none")]
    at_most: Option<f64>,
    #[serde(skip_serializing_if = "Option::is_none")]
    at_least: Option<f64>,
}

impl Report {
    /// A row for each figure, and for each node's milliseconds.
    pub fn to_csv(&self) -> String {
        let mut rows = vec!["benchmark,kind,name,value".to_owned()];
        for (benchmark, Findings { figures, nodes, .. }) in &self.benchmarks {
            let figures = figures.iter().map(|figure| ("figure", figure.name, figure.value));
            let nodes = nodes.iter().map(|(node, &time)| ("node_ms", node.as_str(), time));
            // A user names the nodes.
            rows.extend(figures.chain(nodes).map(|(kind, name, value)| {
                format!("{benchmark},{kind},{},{value}", csv::text(name))
            }));
        }
        rows.join("\n")
    }
}

impl Figure {
    pub fn new(name: &'static str, value: f64) -> Self {
        Self { name, value, at_most: None, at_least: None }
    }

    pub fn at_most(self, target: f64) -> Self {
        Self { at_most: Some(target), ..self }
    }

    pub fn at_least(self, target: f64) -> Self {
        Self { at_least: Some(target), ..self }
    }
}

impl From<Vec<Figure>> for Findings {
    fn from(figures: Vec<Figure>) -> Self {
        Self { figures, ..Self::default() }
    }
}

impl fmt::Display for Figure {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "  {:<34}{:>10.2}", self.name.replace('_', " "), self.value)?;
        let verdict = |is_met| if is_met { "met" } else { "MISSED" };
        match (self.at_most, self.at_least) {
            (Some(most), _) => {
                write!(f, "   target at most {most}: {}", verdict(self.value <= most))
            }
            (_, Some(least)) => {
                write!(f, "   target at least {least}: {}", verdict(self.value >= least))
            }
            _ => Ok(()),
        }
    }
}

impl fmt::Display for Report {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "adapter: {}\nfloor: {:.2} ms", self.adapter, self.floor_ms)?;
        for (name, findings) in &self.benchmarks {
            write!(f, "\n\n{name}")?;
            for (graph, Summary { samples, mean_ms, median_ms, p99_ms }) in &findings.graphs {
                write!(
                    f,
                    "\n  {graph:<8} mean {mean_ms:.2} ms, median {median_ms:.2}, 99th percentile {p99_ms:.2} ({samples} samples)"
                )?;
            }
            findings.figures.iter().try_for_each(|figure| write!(f, "\n{figure}"))?;
            let mut nodes: Vec<_> = findings.nodes.iter().collect();
            nodes.sort_by(|a, b| b.1.total_cmp(a.1));
            for (node, time) in nodes.iter().filter(|(_, time)| **time >= LISTED_SHARE * nodes[0].1)
            {
                write!(f, "\n    {node:<32}{time:>10.2} ms")?;
            }
        }
        Ok(())
    }
}
