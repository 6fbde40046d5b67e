#[polycode::polynomial_code(g = "1011", n = 8, t = 1)]
struct Code;

fn main() {}
