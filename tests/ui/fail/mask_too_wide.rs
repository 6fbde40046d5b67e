#[polycode::polynomial_code(g = "1011", n = 7, xor = 0xff)]
struct Code;

fn main() {}
