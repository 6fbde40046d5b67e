use fastrand::Rng;

use super::*;
use crate::algebra::{Poly, combine};
use crate::options::{BitOrder, Key, RawOptions, Value};

/// Options from `name=value` words.
pub(crate) fn options(text: &str) -> Options {
    let mut raw = RawOptions::new();
    for (name, value) in text.split(' ').filter_map(|word| word.split_once('=')) {
        raw.set(name, Value::Text(value.into())).unwrap();
    }
    raw.resolve().unwrap()
}

pub(crate) fn random_bits(rng: &mut Rng, len: usize) -> Poly {
    Poly::from_limbs((0..len.div_ceil(64)).map(|_| rng.u64(..)).collect()).low(len)
}

/// The options of a random binary code of any form, with up to `max_k` message bits and
/// `max_parity` more.
pub(crate) fn random_code(rng: &mut Rng, max_k: usize, max_parity: usize) -> String {
    loop {
        let (k, parity) = (rng.usize(1..=max_k), rng.usize(1..=max_parity));
        let n = k + parity;
        let matrix = |rng: &mut Rng, rows| {
            let rows: Vec<String> = (0..rows)
                .map(|_| (0..n).map(|_| rng.digit(2)).collect())
                .collect();
            rows.join(",")
        };
        let source = match rng.u8(0..4) {
            0 => format!("matrix={}", matrix(rng, k)),
            1 => format!("check_matrix={}", matrix(rng, parity)),
            _ => {
                let g = &(&random_bits(rng, parity - 1) << 1) + &Poly::from_exponents([parity, 0]);
                format!("g={g:#x} k={k} systematic={}", rng.bool())
            }
        };
        let order = if rng.bool() {
            "ascending"
        } else {
            "descending"
        };
        let text = format!(
            "{source} extended={} order={order} xor={:#x}",
            rng.bool(),
            random_bits(rng, n)
        );
        if Code::new(&options(&text)).is_ok() {
            return text;
        }
    }
}

pub(crate) fn binary(text: &str) -> BinaryCode {
    BinaryCode::new(&options(text)).unwrap()
}

#[test]
fn the_linear_maps_agree_with_each_other() {
    let mut rng = Rng::with_seed(1);
    for _ in 0..200 {
        let text = random_code(&mut rng, 70, 70);
        let code = binary(&text);
        let (message, word) = (random_bits(&mut rng, code.k), random_bits(&mut rng, code.n));
        let codeword = &code.encode(&message) + &code.mask;
        assert_eq!(codeword, combine(&code.rows(), &message), "{text}");
        assert_eq!(code.message_of(&codeword), message, "{text}");
        assert!(code.syndrome(&codeword).is_zero(), "{text}");
        assert_eq!(
            code.syndrome(&word),
            combine(&code.columns(), &word),
            "{text}"
        );
        assert_eq!(
            code.message_of(&(&word + &codeword)),
            &code.message_of(&word) + &message
        );
        assert_eq!(
            crate::algebra::Echelon::new(&code.columns()).rank(),
            code.n - code.k,
            "{text}"
        );
        assert!(!text.contains("extended=true") || codeword.weight().is_multiple_of(2));
    }
}

#[test]
fn matrices_are_read_as_typed_in_either_order() {
    for order in ["descending", "ascending"] {
        for source in [
            "matrix=1000110,0100011,0010101,0001111",
            "check_matrix=1011100,1101010,0111001",
        ] {
            let code = binary(&format!("{source} order={order}"));
            let bits = |text| code.order.parse_bits(text).unwrap().0;
            assert_eq!(code.encode(&bits("1100")), bits("1100101"));
            assert_eq!(code.syndrome(&bits("1000000")), bits("110"));
        }
    }
    // The message of a (K I) matrix is read off, not solved for.
    let code = binary("matrix=1101000,0110100,1110010,1010001");
    assert_eq!(
        code.message_of(&Poly::from_u64(0b111_0110)),
        Poly::from_u64(0b0110)
    );
}

#[test]
fn families_take_their_size_from_any_sufficient_options() {
    for (text, n, k) in [
        ("family=hamming m=3", 7, 4),
        ("family=hamming k=8", 12, 8),
        ("family=hamming n=10 k=5", 10, 5),
        ("family=hamming n=8 extended=true", 8, 4),
        ("family=hamming k=64 extended=true", 72, 64),
        ("family=bch m=4 t=4", 15, 1),
        ("family=bch m=4 k=5", 15, 5),
        ("family=bch n=63 t=3", 63, 45),
        ("family=bch n=31 k=16 t=0", 31, 16),
        ("family=bch k=4096 t=8", 4200, 4096),
        ("family=bch m=4 t=2 first_root=-15", 15, 6),
        ("family=bch n=23 t=2 root_step=89", 23, 12),
        ("family=bch m=6 t=2 root_step=3", 21, 12),
        ("family=reed-solomon m=8 t=16", 255, 223),
        ("family=reed-solomon field=0x13 k=10", 15, 10),
        ("family=reed-solomon n=204 t=8", 204, 188),
        ("family=reed-solomon k=188 t=8", 204, 188),
        ("family=reed-solomon m=8 t=2 root_step=5", 51, 47),
    ] {
        let code = Code::new(&options(text)).unwrap();
        assert_eq!((code.n(), code.k()), (n, k), "{text}");
    }
    // The tables of Lin and Costello, in octal.
    for (text, g) in [
        ("m=4 t=3", 0o2467),
        ("m=5 t=3", 0o107_657),
        ("m=6 t=4", 0o166_623_567),
    ] {
        assert_eq!(
            binary(&format!("family=bch {text}")).g(),
            Some(&Poly::from_u64(g))
        );
    }
}

#[test]
fn bits_pack_from_the_first_byte() {
    let bits = Poly::from_u64(0b110_0000_1101);
    for (order, bytes) in [(BitOrder::Msb, [0xc1, 0xa0]), (BitOrder::Lsb, [0x83, 0x05])] {
        assert_eq!(pack_bits(&bits, 11, order), bytes);
        assert_eq!(unpack_bits(&bytes, 11, order), bits);
    }
}

#[test]
fn blank_flash_has_blank_parity() {
    for extra in ["k=128", "k=133", "k=128 extended=true bit_order=lsb"] {
        let code = binary(&format!("family=bch m=13 t=4 xor=erased {extra}"));
        assert_eq!(code.parity(&[0xff; 16]), Ok(vec![0xff; 7]));
        assert_eq!(code.parity(&[0xff; 17]), Err(Misuse::DataTooLong));
    }
    let code =
        ReedSolomonCode::new(&options("family=reed-solomon m=10 k=40 t=2 xor=erased")).unwrap();
    assert_eq!(code.parity(&[0x3ff; 40]), Ok(vec![0x3ff; 4]));
}

#[test]
fn the_dual_basis_is_the_matrix_of_ccsds() {
    let text = "family=reed-solomon field=0x187 t=16 first_root=112 root_step=11 dual_basis=true";
    let code = ReedSolomonCode::new(&options(text)).unwrap();
    let rows: Vec<u16> = (0..8).rev().map(|bit| code.to_wire(1 << bit)).collect();
    assert_eq!(rows, [0x8d, 0xef, 0xec, 0x86, 0xfa, 0x99, 0xaf, 0x7b]);
    assert!((0..256).all(|symbol| code.from_wire(code.to_wire(symbol)) == symbol));
}

#[test]
fn each_mistake_names_its_option_and_its_cure() {
    let reed_solomon = [
        ("g=0x11d n=10 k=2", Key::G, "as `field`"),
        ("n=256 k=248 m=8", Key::N, "at most n = 255"),
        (
            "n=12 k=8 field=0x105",
            Key::Field,
            "(x^4 + x + 1)(x^4 + x + 1)",
        ),
        ("m=8 t=3 field=0x1d", Key::Field, "field = 0x11d"),
        ("m=8 t=3 alpha=3", Key::Alpha, "order is 51"),
        ("m=4 t=3 alpha=16", Key::Alpha, "element of GF(2^4)"),
        ("m=8 t=3 dual_basis=true", Key::DualBasis, "field = 0x187"),
        ("m=8 t=1 xor=0x10000", Key::Xor, "2 parity symbols"),
        ("m=4 t=1 xor=0x1f01", Key::Xor, "0x1f is wider"),
        ("m=16 t=1025", Key::T, "limit of n - k <= 2048"),
        ("m=3 t=4", Key::T, "lower t to 3"),
        ("m=3 k=7", Key::K, "larger field"),
        ("m=8", Key::Family, "two of"),
        ("m=8 t=1 extended=true", Key::Extended, "binary codes only"),
        (
            "m=8 t=1 systematic=false",
            Key::Systematic,
            "always systematic",
        ),
    ];
    let others = [
        ("g=0x1021 n=48 k=32", Key::G, "g = 0x11021"),
        ("g=0x1021 n=48", Key::G, "g = 0x11021"),
        ("g=0x04C11DB7 k=800", Key::G, "g = 0x104c11db7"),
        ("g=1011 n=7 k=3", Key::K, "goes with n = 6"),
        ("g=1011 n=3", Key::N, "exceed 3"),
        ("g=1011 n=7 k=7", Key::K, "must be less"),
        ("g=1011 k=65535", Key::K, "limit of n <= 65536"),
        ("g=0x104c11db7", Key::G, "limit of n <= 65536"),
        ("g=11", Key::G, "give the length"),
        ("g=1 n=4", Key::G, "no parity"),
        ("g=1011 xor=0xff", Key::Xor, "wider than the word"),
        ("g=1011 xor=erased", Key::Xor, "k >= 8"),
        ("g=1011 family=bch", Key::Family, "keep one"),
        ("g=1011 burst=1 t=1", Key::Burst, "keep one"),
        ("g=1011 dual_basis=true", Key::DualBasis, "reed-solomon"),
        ("family=bch n=15 k=6", Key::K, "k = 5 or k = 7"),
        ("family=bch n=112 k=64 t=3", Key::K, "m = 16"),
        ("family=bch m=3 t=4", Key::T, "lower t to 3"),
        ("family=bch m=4 n=20 t=1", Key::N, "m = 5"),
        ("family=bch m=4 k=11 t=2", Key::K, "m = 5"),
        ("family=bch m=16 t=2000", Key::T, "limit of n - k <= 4096"),
        (
            "family=bch m=4 t=2 root_step=15",
            Key::RootStep,
            "multiple of 15",
        ),
        ("family=bch m=4 t=0", Key::T, "`n` and `k`"),
        ("family=hamming", Key::Family, "`m`, `n` or `k`"),
        (
            "matrix=1100,0110,1010",
            Key::Matrix,
            "row 3 is the sum of rows 1 and 2",
        ),
        ("matrix=1100,0000", Key::Matrix, "row 2 is all zeros"),
        (
            "check_matrix=0000,0000",
            Key::CheckMatrix,
            "no rows that are not zero",
        ),
        ("matrix=10,01", Key::Matrix, "fewer rows"),
        ("matrix=110,011 n=4", Key::N, "gives n = 3"),
        (
            "matrix=110,011 systematic=true",
            Key::Systematic,
            "remove it",
        ),
    ];
    let reed_solomon =
        reed_solomon.map(|(text, key, words)| (format!("family=reed-solomon {text}"), key, words));
    let others = others.map(|(text, key, words)| (text.to_owned(), key, words));
    for (text, key, words) in reed_solomon.into_iter().chain(others) {
        let error = Code::new(&options(&text)).unwrap_err();
        assert!(
            error.key == Some(key) && error.to_string().contains(words),
            "{text}: {error}"
        );
    }
    assert_eq!(
        field_of(&options("m=4 n=15")).unwrap_err().key,
        Some(Key::N)
    );
}
