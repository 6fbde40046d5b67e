#[polycode::polynomial_code(g = "x^1000000000000 + 1")]
struct Code;

fn main() {}
