//! What Cargo makes of `Generator::build`.

use std::process::Command;
use std::{env, fs};

use polycode_codegen::Generator;

use crate::{Folder, assert_says};

/// The scratch crate's script runs this test again, to call `build` without compiling it afresh.
#[test]
fn cargo_shows_warnings_and_reruns_only_a_changed_script() {
    if env::var_os("POLYCODE_TEST_SCRIPT").is_some() {
        let log = fs::read_to_string("../runs").unwrap_or_default();
        fs::write("../runs", log + "x").unwrap();
        // The test harness may have begun a line.
        println!();
        let options = [("family", "rs"), ("n", "32"), ("k", "24")];
        Generator::new("link", options).build().unwrap();
        return;
    }
    let script = format!(
        "fn main() {{
            let mut test = std::process::Command::new({:?});
            test.args([\"cargo_shows_warnings\", \"--nocapture\"]).env(\"POLYCODE_TEST_SCRIPT\", \"1\");
            assert!(test.status().unwrap().success());
        }}",
        env::current_exe().unwrap()
    );
    let library = "pub mod link { include!(concat!(env!(\"OUT_DIR\"), \"/link.rs\")); }";
    for name in ["build.rs", "other.rs"] {
        let folder = Folder::new();
        fs::create_dir_all(folder.path("user/src")).unwrap();
        let package =
            format!("[package]\nname = 'user'\nedition = '2021'\nbuild = '{name}'\n[workspace]");
        folder.write("user/Cargo.toml", package);
        let runs_after_writing = |file: &str, text: &str| {
            folder.write(&format!("user/{file}"), text);
            let output = Command::new(env!("CARGO"))
                .args([
                    "check",
                    "--offline",
                    "--color=never",
                    "--target-dir=../target",
                ])
                .current_dir(folder.path("user"))
                .output()
                .unwrap();
            let messages = String::from_utf8_lossy(&output.stderr);
            assert!(output.status.success(), "{messages}");
            assert_says(
                &messages,
                &["warning: user@0.0.0: option `n`", "m = 8 for bytes"],
            );
            fs::read(folder.path("runs")).unwrap().len()
        };
        folder.write("user/src/lib.rs", library);
        assert_eq!(runs_after_writing(name, &script), 1);
        assert_eq!(runs_after_writing("src/lib.rs", &format!("{library}\n")), 1);
        assert_eq!(runs_after_writing(name, &format!("{script}\n")), 2);
    }
}
