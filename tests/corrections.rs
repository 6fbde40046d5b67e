//! The `Debug` form of `Corrections` and of its iterator.

use std::fmt::Debug;

use polycode::{Corrections, polynomial_code};

#[polynomial_code(family = "reed-solomon", m = 8, k = 16, t = 4)]
struct Record;

const FIRST: &str = "Correction { position: 2, offset: 2, mask: 17 }";
const SECOND: &str = "Correction { position: 9, offset: 9, mask: 128 }";

/// What the decoder finds once `errors` are added to the codeword of all zeros.
fn found(errors: &[(usize, u8)]) -> Corrections<u8, 9> {
    let mut data = [0; 16];
    for &(offset, mask) in errors {
        data[offset] = mask;
    }
    let mut decoder = RecordDecoder::new();
    decoder.update(&data).unwrap();
    decoder.finish(&[0; 8]).unwrap()
}

/// Compiles only while `S: Debug` is all that the two forms ask for.
fn forms<S: Debug, const N: usize>(corrections: Corrections<S, N>) -> [String; 2] {
    [
        format!("{corrections:?}"),
        format!("{:?}", corrections.into_iter()),
    ]
}

#[test]
fn only_the_errors_are_listed() {
    assert_eq!(forms(found(&[])), ["[]", "[]"]);
    let both = format!("[{FIRST}, {SECOND}]");
    assert_eq!(forms(found(&[(9, 128), (2, 17)])), [&*both, &*both]);
}

#[test]
fn the_iterator_lists_what_it_has_yet_to_yield() {
    let mut rest = found(&[(2, 17), (9, 128)]).iter();
    rest.next();
    assert_eq!(
        (format!("{rest:?}"), rest.len()),
        (format!("[{SECOND}]"), 1)
    );
    rest.next();
    assert_eq!(rest.next(), None);
    assert_eq!((format!("{rest:?}"), rest.len()), ("[]".to_owned(), 0));
}

#[test]
fn format_flags_work_as_for_a_vector() {
    let corrections = found(&[(2, 17), (9, 128)]);
    let vector: Vec<_> = corrections.iter().collect();
    assert_eq!(format!("{corrections:#x?}"), format!("{vector:#x?}"));
}
