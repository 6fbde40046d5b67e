//! Codes given as their documents give them, against answers from elsewhere.

use crate::{json, refused, text};

#[test]
fn a_crc_with_init_repairs_data_of_any_length() {
    let crc =
        "--g 0x104c11db7 --init 0xffffffff --xor 0xffffffff --bit-order lsb --k 2048 --t 1 --block";
    let found = json(&format!(
        "decode {crc} 31303334a3e0e39b 3132332435363738392639f4cb"
    ));
    for (word, message) in [(0, "31323334"), (1, "313233343536373839")] {
        assert_eq!(
            (&found[word]["message"], &found[word]["errors"]),
            (&message.into(), &1.into())
        );
    }
    // The working is that of this length: zlib's CRC of "1234" is 0x9be3e0a3.
    let working = text(&format!("encode {crc} 31323334 --explain"));
    let sent = format!("{:x}", 0x9be3_e0a3_u32.reverse_bits());
    assert!(
        working
            .lines()
            .any(|line| line.starts_with("codeword") && line.ends_with(&sent)),
        "{working}"
    );
    let working = text(&format!("decode {crc} 31303334a3e0e39b --explain"));
    assert!(working.ends_with("31 32 33 34\n"), "{working}");
}

#[test]
fn a_reflected_word_has_its_first_bit_lowest() {
    let found = &json("decode --preset flex --reflect --hex 0xbd496345")[0];
    assert_eq!(
        (&found["message"], &found["errors"]),
        (&"0x012345".into(), &2.into())
    );
    let sent = text("encode --preset flex --reflect --hex 12345");
    let errors = u32::from_str_radix(&sent.trim()[2..], 16).unwrap() ^ 0xbd49_6345;
    let bits: Vec<u32> = (0..32).filter(|bit| errors >> bit & 1 == 1).collect();
    assert_eq!(found["positions"], serde_json::json!(bits));
}

#[test]
fn generators_masks_and_orders_give_their_known_words() {
    let counting: String = (0x10..0x30).map(|byte| format!("{byte:02x}")).collect();
    let generator = "--family rs --field 0x11d --n 34 --generator 1,63,1,218,32,227,38";
    for (arguments, end) in [
        (
            format!("encode {generator} c040f0{}", "00".repeat(25)),
            "0adb98150428",
        ),
        (
            "encode --parity-masks 0x5b,0x6d,0x8e,0xf0 --k 8 --hex 0xa7".into(),
            "0xa76",
        ),
        (
            format!(
                "encode --family bch --m 15 --t 16 --k 16640 --bit-order low-nibble --block {counting}"
            ),
            "d20d3ec38d65a14b71b3a82aaeac1768bf94fc9babaf5d8b8f3d21e5599c",
        ),
    ] {
        assert!(text(&arguments).trim().ends_with(end), "{arguments}");
    }
    assert_eq!(json(&format!("inspect {generator}"))["roots"]["first"], 0);
    let reversed = "--family rs --field 0x187 --first-root 120 --n 14 --k 8 --bit-order lsb";
    let found = &json(&format!("decode {reversed} 80404120a060e010c75925339267"))[0];
    assert_eq!(found["codeword"], "8040c020a060e010c75925379267");
}

/// Each check bit follows one bit of an address, and these addresses tell all of those apart.
#[test]
fn nand_hamming_is_that_of_linux() {
    // From Linux 6.1's `ecc_sw_hamming_calculate`, for a sector of zeros with bit `bit` of byte `byte` set.
    let answers: [(usize, usize, u8, &str, &str); 10] = [
        (256, 170, 5, "666667", "666667"),
        (256, 204, 6, "5a5a5b", "5a5a5b"),
        (256, 15, 0, "aa55ab", "55aaab"),
        (256, 240, 0, "55aaab", "aa55ab"),
        (256, 0, 0, "aaaaab", "aaaaab"),
        (512, 170, 5, "666666", "666666"),
        (512, 204, 6, "5a5a5a", "5a5a5a"),
        (512, 271, 0, "aa55a9", "55aaa9"),
        (512, 496, 0, "55aaa9", "aa55a9"),
        (512, 0, 0, "aaaaaa", "aaaaaa"),
    ];
    for (len, byte, bit, plain, smartmedia) in answers {
        let mut data = vec![0_u8; len];
        data[byte] = 1 << bit;
        let data: String = data.iter().map(|byte| format!("{byte:02x}")).collect();
        for (order, parity) in [("", plain), ("-smartmedia", smartmedia)] {
            let found = json(&format!(
                "encode --preset nand-hamming-{len}{order} --block {data}"
            ));
            assert_eq!(found[0]["parity"], parity, "{len}{order}: {byte}, {bit}");
        }
    }
    let found = &json(&format!(
        "decode --preset nand-hamming-256 --block {}feffff",
        "ff".repeat(256)
    ))[0];
    assert_eq!(
        (&found["errors"], &found["positions"][0]),
        (&1.into(), &256.into())
    );
}

#[test]
fn each_format_is_read_and_written() {
    let aztec = "--preset aztec-mode-compact --format";
    for (arguments, expected) in [
        (format!("encode {aztec} decimal '0, 9'"), "0 9 12 2 3 1 9"),
        (format!("decode {aztec} decimal '? 9 12 2 3 1 10'"), "0 9"),
        (
            format!("encode {aztec} bits 00001001"),
            "0000 1001 1100 0010 0011 0001 1001",
        ),
        (format!("encode {aztec} hex 0009"), "00090c02030109"),
        ("encode --g 1011 --n 7 --format decimal 13".into(), "105"),
        ("decode --g 1011 --n 7 --format decimal 109".into(), "13"),
        (
            "encode --preset hdmi-header --block --format decimal '0 0 1'".into(),
            "0 0 1 217",
        ),
    ] {
        assert_eq!(text(&arguments).trim(), expected, "{arguments}");
    }
    refused(
        &format!("encode {aztec} decimal '0 16'"),
        "4 bits, and 16 takes more",
    );
    refused(
        &format!("encode {aztec} decimal '0 99999999999'"),
        "takes more",
    );
    refused(
        &format!("encode {aztec} decimal '0 c'"),
        "not a decimal digit",
    );
    refused(&format!("encode {aztec} bits 000010"), "4 binary digits");
    refused("encode --g 1011 --n 7 --format decimal 16", "4 bits");
    refused(
        "encode --g 1011 --n 7 --format decimal d",
        "not a decimal number",
    );
}
