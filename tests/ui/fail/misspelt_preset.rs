#[polycode::polynomial_code(preset = "pocsga")]
struct Code;

fn main() {}
