//! A report as `graph plan` prints it.

use std::fmt;

use super::{BarrierReport, CulledReport, PlanReport};

impl PlanReport {
    fn write_order(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        for (index, node) in self.nodes.iter().enumerate() {
            let previous = self.nodes[..index].last();
            if previous.is_none_or(|previous| previous.stage != node.stage) {
                writeln!(f, "{}", node.stage.name())?;
            }
            if previous.is_none_or(|previous| previous.pass != node.pass) {
                let when = node.when.iter().map(|condition| format!(", when {condition}"));
                writeln!(f, "  pass {}{}", node.pass, when.collect::<String>())?;
                for BarrierReport { resource, from, to, hazard, .. } in
                    self.barriers.iter().filter(|b| b.pass == node.pass)
                {
                    writeln!(f, "          barrier {resource}: {from} → {to} ({hazard})")?;
                }
            }
            writeln!(
                f,
                "    {index:>4}  {} {} → {}",
                node.kind,
                node.name,
                node.writes.join(", ")
            )?;
        }
        Ok(())
    }
}

impl fmt::Display for PlanReport {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.write_order(f)?;
        writeln!(f, "\nculled{}", if self.culled.is_empty() { ": none" } else { "" })?;
        for CulledReport { name, reason, .. } in &self.culled {
            writeln!(f, "  {name}: {reason}")?;
        }
        writeln!(f, "\nshared allocations, with each transient's bytes and lifetime in nodes")?;
        for (allocation, tenants) in self.tenants() {
            writeln!(f, "  allocation {allocation}")?;
            for tenant in tenants {
                let spans: Vec<String> = tenant
                    .lifetimes
                    .iter()
                    .map(|(first, last)| format!("{first}–{last}"))
                    .collect();
                let bytes = tenant.bytes / tenant.allocations.len() as u64;
                writeln!(f, "    {:<24}{bytes:>12}  {}", tenant.name, spans.join(", "))?;
            }
        }
        let saved =
            100.0 - 100.0 * self.allocated_bytes.max(1) as f64 / self.transient_bytes.max(1) as f64;
        writeln!(f, "\ntransient bytes without aliasing: {}", self.transient_bytes)?;
        writeln!(
            f,
            "transient bytes with aliasing:    {} ({saved:.1}% saved)",
            self.allocated_bytes
        )?;
        write!(f, "persistent bytes:                 {}", self.persistent_bytes)
    }
}
