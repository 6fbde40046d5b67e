#[polycode::galois_field(m = 4, t = 2)]
struct Gf16;

fn main() {}
