#[polycode::polynomial_code("1011", 7)]
struct Code;

fn main() {}
