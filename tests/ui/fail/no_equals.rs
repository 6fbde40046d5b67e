#[polycode::polynomial_code(g: "1011")]
struct Code;

fn main() {}
