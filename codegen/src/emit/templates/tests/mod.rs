mod names;
mod twins;

use super::built_in::{C, RUST};
use super::{Templates, light};
use crate::emit::codec::variables;
use crate::options::{Preset, RawOptions, Value};
use crate::plan::{Language, Subject};

#[test]
fn the_light_engine_prints_what_tera_does() {
    let tera = Templates::load(Language::Rust, None).unwrap();
    let goals = [
        ("self_test", "true"),
        ("optimize", "size"),
        ("table_budget", "60000"),
    ];
    let presets = Preset::all().iter().enumerate();
    for (index, preset) in presets.filter(|(index, preset)| {
        index % 2 == 0 || preset.is_flexible() || preset.is_convolutional()
    }) {
        let (key, value) = goals[index % goals.len()];
        let mut given = RawOptions::new();
        given
            .set("preset", Value::Text(preset.name.into()))
            .unwrap();
        given.set(key, Value::Text(value.into())).unwrap();
        let mut options = given.resolve().unwrap();
        let subject = Subject::of_code(&options).unwrap();
        if let Subject::Code(codec) = &subject {
            options.output.soft = codec.soft().is_some() && codec.code.n() < 2000;
        }
        let plan = subject.plan(&options.output, Language::Rust).unwrap();
        let variables = variables(&plan, "Name", &[]);
        for template in ["rust/about", "rust/body.rs"] {
            let expected = tera.render(template, &variables).unwrap();
            assert!(
                light::render(template, &variables) == expected,
                "{} {key}",
                preset.name
            );
        }
    }
}

#[test]
fn no_line_is_over_120_characters() {
    for (name, text) in C.iter().chain(RUST) {
        let long = text.lines().position(|line| line.chars().count() > 120);
        assert_eq!(long.map(|index| index + 1), None, "this line of {name}");
    }
}
