//! What the compiler says of the attributes: one file a kind of mistake, and one message a file.
//! The warnings share a file.
//!
//! After changing a message, run this with `TRYBUILD=overwrite` and read the difference.

#[test]
fn ui() {
    let cases = trybuild::TestCases::new();
    cases.pass("tests/ui/pass/*.rs");
    cases.compile_fail("tests/ui/fail/*.rs");
}
