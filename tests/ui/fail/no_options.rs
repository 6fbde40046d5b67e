#[polycode::polynomial_code()]
struct Code;

fn main() {}
