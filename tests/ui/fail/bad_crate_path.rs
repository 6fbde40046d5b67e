#[polycode::polynomial_code(g = "1011", crate = 7)]
struct Code;

fn main() {}
