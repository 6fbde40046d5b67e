#![no_main]

#[path = "../../tests/properties/polynomial.rs"]
mod property;

libfuzzer_sys::fuzz_target!(|input: &[u8]| {
    property::check(input);
});
