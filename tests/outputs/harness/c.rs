//! The driver of the generated C.

use std::fs;
use std::process::Command;

use super::tools::{drivers, level_flag, run, shell_words};
use super::{Language, Script, Suite};

/// The warnings that generated C is free of.
pub const STRICT: &str = "-Wall -Wextra -Wpedantic -Wconversion -Werror";

/// The machine's own compiler.
pub fn host_compiler() -> String {
    std::env::var("CC").unwrap_or("cc".into())
}

pub fn includes(suite: &Suite, extension: &str) -> String {
    (0..suite.subjects.len())
        .map(|index| format!("#include \"code{index}.{extension}\"\n"))
        .collect()
}

/// Writes the codes, `all.c` that includes them all, and `driver.c`.
///
/// One translation unit reads the vector headers once, and shows that no two files share a name.
pub fn prepare(suite: &Suite) -> Script<'_> {
    suite.generate("c");
    let script = suite.script(Language::C);
    let mut driver = includes(suite, "h") + "#include \"calls.h\"\n";
    let mut table = String::new();
    for (entry, (index, op, _)) in script.entries.iter().enumerate() {
        driver +=
            &format!("static int32_t entry{entry}(void) {{ {op:?}(code{index}, CODE{index}) }}\n");
        table += &format!("entry{entry}, ");
    }
    driver += &format!("static int32_t (*const entries[])(void) = {{{table}}};\n");
    driver += "int32_t call_entry(size_t entry, struct buffer *all, size_t count) { return entries[entry](); }\n";
    fs::write(suite.folder.join("driver.c"), driver).unwrap();
    fs::write(suite.folder.join("all.c"), includes(suite, "c")).unwrap();
    script
}

/// Compiles the codes without a warning, links them with the driver, and gives the program's path.
pub fn build(suite: &Suite, compiler: &str, name: &str) -> String {
    let dialect = if compiler.contains("-std=") {
        ""
    } else {
        "-std=c99"
    };
    suite.record(&format!("built {compiler} {dialect}"));
    let compile = |arguments: String| {
        let mut command = shell_words(&format!("{compiler} {dialect} {arguments}"));
        run(command.arg("-I").arg(drivers()).current_dir(&suite.folder));
    };
    compile(format!("{STRICT} -c all.c -o {name}.o"));
    let mistyped = "-Werror=implicit-function-declaration -Werror=incompatible-pointer-types";
    compile(format!("{mistyped} -O0 driver.c {name}.o -o {name}"));
    suite.folder.join(name).display().to_string()
}

pub fn check_on_host(suite: &Suite, levels: &[u8], optimised: bool) -> String {
    let script = prepare(suite);
    let check = |level: &u8| {
        let compiler = format!(
            "{} -O{} {}",
            host_compiler(),
            u8::from(optimised),
            level_flag(*level)
        );
        script.run(
            &mut Command::new(build(suite, &compiler, &format!("c{level}"))),
            "",
        )
    };
    levels.iter().map(check).collect()
}
