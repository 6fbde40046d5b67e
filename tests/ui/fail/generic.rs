#[polycode::polynomial_code(g = "1011", n = 7)]
struct Code<const N: usize>;

fn main() {}
