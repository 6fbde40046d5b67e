#[polycode::polynomial_code(g = "1011", n = 1_000_000_000_000_000_000_000_000_000_000_000_000_000)]
struct Code;

fn main() {}
