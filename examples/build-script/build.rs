use polycode_codegen::{Error, Generator};

fn main() -> Result<(), Error> {
    Generator::from_manifest("codes.toml")
        .portable(true)
        .build()?;
    Ok(())
}
