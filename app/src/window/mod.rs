pub struct Display;
impl Display {
    pub fn connect() -> Result<Self, String> {
        Err("x".into())
    }
}
pub fn play(
    _: Display,
    _: &crate::cli::Play,
    _: crate::simulation::Setup,
) -> crate::failure::Outcome {
    Ok(())
}
