#[polycode::polynomial_code(g = 0x1021, n = 48, k = 32)]
struct Code;

fn main() {}
