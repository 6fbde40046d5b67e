#[polycode::polynomial_code(taps = ["0o6", "0o5"])]
struct Code;

fn main() {}
