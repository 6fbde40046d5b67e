#[polycode::polynomial_code(g = "1011", matrix = ["110", "011"])]
struct Code;

fn main() {}
