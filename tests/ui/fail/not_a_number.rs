#[polycode::polynomial_code(g = "1011", n = 7.5)]
struct Code;

fn main() {}
