#[polycode::polynomial_code(matrix = ["110", "01"])]
struct Code;

fn main() {}
