#[polycode::polynomial_code(g = "1011", n = 8, extnded = true)]
struct Code;

fn main() {}
