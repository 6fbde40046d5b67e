#[polycode::polynomial_code(g = "1011", n = 7, n = 6)]
struct Code;

fn main() {}
