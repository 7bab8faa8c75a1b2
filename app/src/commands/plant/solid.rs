//! Solid specimens, each from several sides.

use tilewood_vegetation::{Shaping, Species, SpecimenSheet};
use tilewood_world::Camera;

use super::{cannot_grow, notify, report};
use crate::cli::Plant;
use crate::failure::{Failure, Outcome};
use crate::modes::tiles::Tiles;
use crate::runtime::Simulation;

pub const GRAPH: &str = "graphs/specimens.ron";

pub fn show(simulation: &mut Simulation<Tiles>, subjects: &[Species], args: &Plant) -> Outcome {
    let (herbarium, seed) =
        (simulation.mode.flora.herbarium(), (args.seed ^ args.seed >> 32) as u32);
    let specimens = subjects.iter().map(|species| Ok((herbarium.id(species.name())?, seed)));
    let mut shaping = Shaping::new(specimens.collect::<Outcome<_>>()?)?;
    while shaping.feed(&mut simulation.engine.inputs) {
        simulation.refresh()?;
        simulation.wait()?;
    }
    let forms = Shaping::FORMS.read(&simulation.engine.expect_mail(Shaping::FORMS.node())?);
    let forms = forms.as_ref().and_then(|forms| forms.get(..subjects.len()));
    let forms = forms.ok_or(Failure::new("the graph does not read back every solid form"))?;
    for (form, species) in forms.iter().zip(subjects) {
        form.failure().map_or(Ok(()), |cause| Err(cannot_grow(cause)))?;
        if let Some(cause) = form.fault() {
            notify(&format!("species `{}`: {cause}", species.name()));
        }
    }
    report(forms[0].symbols(), forms[0].segments(), forms[0].bounds(), args)?;

    let Some(path) = &args.output else { return Ok(()) };
    let sheet = SpecimenSheet::new(forms.len() as u32);
    let camera = Camera::new(sheet.size(), Camera::DEFAULT_ZOOM);
    simulation.reconfigure(simulation.setup().clone(), camera)?;
    sheet.feed(&mut simulation.engine.inputs);
    simulation.screenshot()?.save(path)
}
