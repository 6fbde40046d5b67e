#[polycode::polynomial_code(g = "x^31 + x^3 + 1")]
struct Code;

fn main() {}
