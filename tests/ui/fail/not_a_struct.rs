#[polycode::polynomial_code(g = "1011", n = 7)]
enum Code {}

fn main() {}
