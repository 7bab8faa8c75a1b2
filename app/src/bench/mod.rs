pub const NAMES: [&str; 1] = ["flyover"];
pub fn run(_: &crate::cli::Bench, _: crate::simulation::Setup) -> crate::failure::Outcome {
    Ok(())
}
