#[polycode::polynomial_code(preset = "rds-a", extended)]
struct Code;

fn main() {}
