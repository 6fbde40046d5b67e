#[polycode::polynomial_code(g = "1011", n = 7)]
struct Code(u8);

fn main() {}
