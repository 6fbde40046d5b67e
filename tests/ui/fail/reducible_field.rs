#[polycode::polynomial_code(family = "reed-solomon", field = 0x105, n = 12, k = 8)]
struct Code;

fn main() {}
