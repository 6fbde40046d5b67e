#![no_main]

#[path = "../../tests/properties/options.rs"]
mod property;

libfuzzer_sys::fuzz_target!(|input: &[u8]| {
    property::check(input);
});
