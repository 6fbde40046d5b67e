#[polycode::polynomial_code(g = 0x5b9, n = 26, burst = 6)]
struct Code;

fn main() {}
