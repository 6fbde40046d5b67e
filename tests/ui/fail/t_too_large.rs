#[polycode::polynomial_code(g = "1011", n = 7, t = 2)]
struct Code;

fn main() {}
