#![forbid(unsafe_code)]

fn main() -> std::process::ExitCode {
    polycode_codegen::command()
}
