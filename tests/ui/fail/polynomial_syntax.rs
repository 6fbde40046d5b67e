#[polycode::polynomial_code(g = "x^3 x + 1", n = 7)]
struct Code;

fn main() {}
