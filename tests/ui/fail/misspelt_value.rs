#[polycode::polynomial_code(family = "reed-salomon", n = 15, k = 11)]
struct Code;

fn main() {}
