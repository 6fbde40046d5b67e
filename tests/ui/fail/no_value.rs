#[polycode::polynomial_code(g = "1011", n)]
struct Code;

fn main() {}
