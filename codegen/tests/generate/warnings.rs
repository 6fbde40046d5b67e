//! The warnings of `generate`.

use crate::{Folder, assert_says, header_arguments};

#[test]
fn flags_warn_and_the_files_are_still_written() {
    let folder = Folder::new();
    for check in [&[][..], &["--check"]] {
        let run = folder.run("--family rs --n 32 --k 24 --name a --lang c", check);
        assert_eq!(run.status, 0);
        assert!(
            run.stderr.starts_with("warning: option `n`: "),
            "{}",
            run.stderr
        );
    }
    folder.generate("--family rs --n 32 --k 24 --m 6 --name a --lang c", &[]);
}

#[test]
fn a_manifest_gives_the_line_of_each_warning() {
    let folder = Folder::new();
    let lines = [
        "[codes.a]",
        "family = 'rs'",
        "n = 32",
        "k = 24",
        "order = 'ascending'",
        "[fields.b]",
        "field = 929",
    ];
    folder.write("codes.toml", lines.join("\n"));
    let run = folder.run("codes.toml --lang c --out out", &[]);
    assert_eq!((run.status, folder.files("out").len()), (0, 4));
    assert_says(
        &run.stderr,
        &[
            "warning: codes.toml:3: option `n`",
            "warning: codes.toml:5: option `order`",
            "warning: codes.toml:7: option `field`",
        ],
    );
}

#[test]
fn the_command_in_a_header_adds_no_warning() {
    for flags in [
        "--g 1011 --order ascending",
        "--family rs --field 10011 --t 2 --order ascending",
        "--field 10011 --order ascending",
        "--matrix 110100,011010,001101 --order ascending",
        "--preset p25-hamming10 --order ascending",
    ] {
        let folder = Folder::new();
        folder.generate(&format!("{flags} --name a --lang c"), &[]);
        folder.generate(header_arguments(&folder.files(".")["a.h"]), &["--check"]);
    }
}

#[test]
fn templates_of_the_other_language_draw_a_warning() {
    let folder = Folder::new();
    folder.write("header.h.tera", "/* mine */");
    let run = folder.run("--g 1011 --name a --lang rust --templates .", &[]);
    assert_eq!(run.status, 0);
    assert_says(&run.stderr, &["warning: the templates", "change nothing"]);
    folder.generate("--g 1011 --name a --lang c --templates .", &[]);
}
