#[polycode::polynomial_code(g = "1010", n = 7)]
struct Code;

fn main() {}
