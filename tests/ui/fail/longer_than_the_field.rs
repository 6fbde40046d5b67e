#[polycode::polynomial_code(family = "reed-solomon", m = 8, n = 256, k = 248)]
struct Code;

fn main() {}
