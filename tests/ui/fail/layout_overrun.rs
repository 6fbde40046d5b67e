#[polycode::polynomial_code(preset = "nand-bch8", blocks = 4, layout = "each(data, parity 14 bytes)")]
struct Page;

fn main() {}
