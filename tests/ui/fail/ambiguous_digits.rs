#[polycode::polynomial_code(g = 13, n = 7)]
struct Code;

fn main() {}
