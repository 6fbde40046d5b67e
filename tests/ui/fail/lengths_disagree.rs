#[polycode::polynomial_code(g = "1011", n = 7, k = 3)]
struct Code;

fn main() {}
