#[polycode::polynomial_code(matrix = ["1100", "0110", "1010"])]
struct Code;

fn main() {}
