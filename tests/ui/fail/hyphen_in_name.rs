#[polycode::polynomial_code(g = "1011", bit-order = "lsb")]
struct Code;

fn main() {}
