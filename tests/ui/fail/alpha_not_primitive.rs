#[polycode::galois_field(field = 0x11b, alpha = 2)]
struct Aes;

fn main() {
    let _ = Aes::ALPHA * Aes::new(3).unwrap();
}
