//! Uploads of pieces.

use tilewood_framegraph::GpuError;

use super::*;

fn executor(gpu: &Gpu, resource: &str) -> Executor {
    let nodes = [
        r#"Clear(name: "wipe", target: "a", when: "odd")"#,
        r#"Upload(name: "patch", from: "pieces", to: "a")"#,
        r#"Readback(name: "read", from: "a")"#,
    ];
    Executor::new(gpu, plan(&assets(&format!(r#""a": {resource}"#), &nodes, ""))).unwrap()
}

const BUFFER: &str = r#"Buffer(of: "u32", count: "3", lifetime: Persistent)"#;
const ARRAY: &str =
    r#"Texture(format: R8Unorm, size: "(3, 2)", layers: "2", lifetime: Persistent)"#;

#[test]
fn each_patch_of_a_buffer_arrives_once_and_in_order() {
    on_each_backend(|gpu| {
        let (mut executor, mut inputs) = (executor(gpu, BUFFER), Inputs::default());
        PIECES.push(&mut inputs, 4, &[1; 4]);
        assert_eq!(reds(&run(&mut executor, &inputs)["read"]), [0, 1, 0]);
        PIECES.clear(&mut inputs);
        PIECES.push(&mut inputs, 8, &[2; 4]);
        PIECES.push(&mut inputs, 8, &[3; 4]);
        assert_eq!(reds(&run(&mut executor, &inputs)["read"]), [0, 1, 3]);
        PIECES.push(&mut inputs, 0, &[4; 4]);
        inputs.set_condition("odd", true);
        assert_eq!(reds(&run(&mut executor, &inputs)["read"]), [4, 0, 0]);
    });
}

#[test]
fn patches_of_a_texture_leave_the_rest() {
    on_each_backend(|gpu| {
        let (mut executor, mut inputs) = (executor(gpu, ARRAY), Inputs::default());
        PIECES.push_texels(&mut inputs, [1, 0, 1], [2, 2, 1], &[1, 2, 3, 4]);
        run(&mut executor, &inputs);
        PIECES.push_texels(&mut inputs, [0, 1, 0], [1, 1, 2], &[5, 6]);
        PIECES.push_texels(&mut inputs, [2, 0, 0], [1, 1, 1], &[7]);
        assert_eq!(run(&mut executor, &inputs)["read"], [0, 0, 7, 5, 0, 0, 0, 1, 2, 6, 3, 4]);
    });
}

#[test]
fn a_patch_that_does_not_fit_stops_the_run_and_harms_nothing() {
    let gpu = Gpu::headless().unwrap();
    let misfits: [(_, fn(&mut Inputs), _); 7] = [
        (BUFFER, |inputs| PIECES.push(inputs, 8, &[1; 8]), "reaches outside `a`, a 12-byte buffer"),
        (BUFFER, |inputs| PIECES.push(inputs, 1, &[1; 4]), "whole 32-bit words"),
        (BUFFER, |inputs| PIECES.push_texels(inputs, [0; 3], [1; 3], &[1]), "is a box of texels"),
        (ARRAY, |inputs| PIECES.push(inputs, 0, &[1; 4]), "has no box of texels"),
        (
            ARRAY,
            |inputs| PIECES.push_texels(inputs, [u32::MAX, 0, 0], [1; 3], &[1]),
            "reaches outside",
        ),
        (ARRAY, |inputs| PIECES.push_texels(inputs, [0; 3], [2; 3], &[1]), "has 1 bytes for 8"),
        // Each row is staged as 256 bytes.
        (
            ARRAY,
            |inputs| {
                (0..=1 << 18).for_each(|_| PIECES.push_texels(inputs, [0; 3], [1, 2, 2], &[1; 4]))
            },
            "over 256 MiB",
        ),
    ];
    for (resource, push, expected) in misfits {
        let (mut executor, mut inputs) = (executor(&gpu, resource), Inputs::default());
        push(&mut inputs);
        let error = executor.run(Stage::Tick, &inputs).unwrap_err();
        assert!(
            matches!(error, GpuError::Input { .. }) && error.to_string().contains(expected),
            "{error}"
        );
        PIECES.clear(&mut inputs);
        assert_eq!(run(&mut executor, &inputs)["read"], [0; 12]);
    }
}
