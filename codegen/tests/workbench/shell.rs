//! Help, completions, colour and pipes.

use std::io::Read;
use std::process::Stdio;

use crate::{finish, polycode, text};

#[test]
fn every_command_has_examples_in_its_help() {
    let mut pending = vec![String::new()];
    let mut seen = 0;
    while let Some(command) = pending.pop() {
        let help = text(&format!("{command} --help"));
        assert!(help.contains("Examples:\n  polycode "), "polycode{command}");
        let listed = help
            .lines()
            .skip_while(|line| *line != "Commands:")
            .skip(1)
            .take_while(|line| !line.is_empty());
        let names = listed
            .filter_map(|line| line.split_whitespace().next())
            .filter(|&name| name != "help");
        pending.extend(names.map(|name| format!("{command} {name}")));
        seen += 1;
    }
    assert!(seen >= 20, "only {seen} commands");
}

#[test]
fn completions_know_commands_and_flags() {
    for shell in ["bash", "zsh", "fish", "powershell", "elvish"] {
        let script = text(&format!("completions {shell}"));
        assert!(
            script.contains("identify") && script.contains("first-root"),
            "{shell}"
        );
    }
}

#[test]
fn colour_is_for_terminals_and_no_color_turns_it_off() {
    let coloured = |variables: &[&str]| {
        let mut command = polycode("field 1011");
        finish(command.envs(variables.iter().map(|name| (name, "1"))), b"")
            .out
            .contains('\x1b')
    };
    assert!(!coloured(&[]));
    assert!(coloured(&["CLICOLOR_FORCE"]));
    assert!(!coloured(&["CLICOLOR_FORCE", "NO_COLOR"]));
}

#[test]
fn a_closed_pipe_ends_the_command_quietly() {
    for arguments in [
        "field --m 13",
        "field --m 13 --json",
        "encode --g 1011 --random 60000",
    ] {
        let mut child = polycode(arguments)
            .stdout(Stdio::piped())
            .stderr(Stdio::piped())
            .spawn()
            .unwrap();
        child
            .stdout
            .take()
            .unwrap()
            .read_exact(&mut [0; 10])
            .unwrap();
        let output = child.wait_with_output().unwrap();
        assert_eq!(
            (output.status.code(), &output.stderr[..]),
            (Some(0), &b""[..]),
            "{arguments}"
        );
    }
}
