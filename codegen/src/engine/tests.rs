//! The packet calls give what the plain model does, on every preset. `tests/outputs` holds every call to its promise.

use fastrand::Rng;

use super::Engine;
use crate::analysis::{BlockOutcome, Codec};
use crate::code::Misuse;
use crate::code::tests::options;
use crate::options::{Options, Preset, RawOptions, Value};

/// Protects random payloads, and repairs them after more and more damage, written or blank.
fn agree(options: &Options, seen: &mut [usize; 4]) {
    let codec = Codec::new(options).unwrap();
    let (mut fast, mut rng) = (Engine::new(&codec), Rng::with_seed(1));
    let (model, name) = (codec.packets().unwrap(), options.to_raw().to_flags());
    let (whole, blocks) = (model.packet.len, model.packet.lengths.len());
    for round in 0..(6000 / whole).clamp(5, 40) {
        let short = whole - rng.usize(..model.packet.payload_len);
        let fits = round % 5 == 4 && model.payload_len(short).is_some();
        let len = if fits { short } else { whole };
        let mut payload = vec![0; model.payload_len(len).unwrap()];
        rng.fill(&mut payload);
        let (mut sent, mut expected) = (vec![0; len], vec![0xff; len]);
        model.skipped(len).unwrap().write(&mut expected);
        let result = model.protect(&payload, &mut expected);
        assert_eq!(fast.send(&payload, &mut sent, false), result, "{name}");
        if result.is_err() {
            let (width, m) = (model.packet.widths[0], codec.code.symbol_bits());
            for block in model.blocks(len).unwrap() {
                for symbol in block.payload.chunks(width) {
                    for &bit in &model.highest_first(symbol)[..width - m] {
                        payload[bit / 8] &= !model.mask(bit);
                    }
                }
            }
            model.protect(&payload, &mut expected).unwrap();
            fast.send(&payload, &mut sent, false).unwrap();
        }
        assert_eq!(sent, expected, "{name}");

        if round % 4 == 3 {
            sent.fill(0xff);
        }
        let most = blocks * (codec.t.max(1) + 1) * [1, 2, 4, 2][round % 4] / 3;
        for _ in 0..rng.usize(most / 2..=most) {
            sent[rng.usize(..len)] ^= 1 << rng.u8(..8);
        }
        let (mut expected, mut outcomes) = (sent.clone(), Vec::new());
        fast.repair_each(&mut sent, &[], |_, outcome| outcomes.push(outcome))
            .unwrap();
        assert_eq!(
            outcomes,
            model.repair(&mut expected, &[]).unwrap(),
            "{name}"
        );
        assert_eq!(sent, expected, "{name}");
        for outcome in outcomes {
            seen[match outcome {
                BlockOutcome::Corrected(count) => count.min(1),
                BlockOutcome::Blank(_) => 2,
                BlockOutcome::Failed => 3,
            }] += 1;
        }

        let mut expected = payload.clone();
        let result = model.extract(&sent, &mut expected);
        assert_eq!(fast.extract(&sent, &mut payload), result, "{name}");
        assert_eq!(payload, expected, "{name}");
    }
}

#[test]
fn on_every_packet_preset() {
    let mut seen = [0; 4];
    for preset in Preset::all().iter().filter(|preset| preset.is_packet()) {
        agree(&preset.options().resolve().unwrap(), &mut seen);
    }
    assert!(seen.iter().all(|&count| count > 10), "{seen:?}");
}

#[test]
fn on_every_kind_of_code() {
    let mut seen = [0; 4];
    for code in [
        "g=1011 n=7 systematic=false",
        "g=1011 n=7 xor=0x55",
        "g=0x104c11db7 k=64 init=0xffffffff bit_order=lsb t=2",
        "g=0x11021 k=64 t=0",
        "preset=golay24",
        "preset=rds-a",
        "preset=opentitan-hsiao-39-32 blank=true",
        "matrix=1101000,0110100,0011010,0001101",
        "family=bch m=6 t=4 extended=true blank=true",
        "family=bch m=6 t=4 first_root=0 bit_order=low-nibble",
        "family=bch m=6 t=3 first_root=5 root_step=5",
        "family=bch m=6 t=11 systematic=false",
        "family=bch m=8 t=9 k=100 xor=erased",
        "family=bch m=16 t=21 k=80",
        "family=rs m=2 n=3 k=1",
        "family=rs m=4 n=15 k=8 bit_order=lsb",
        "family=rs m=5 n=31 k=21 symbol_bits=8 blank=true",
        "family=rs m=6 n=24 k=12 symbol_bits=7,8 bit_order=lsb t=4",
        "family=rs m=8 n=40 k=20 bit_order=low-nibble xor=erased t=0",
        "family=rs field=0x187 n=60 k=20 first_root=112 root_step=11 dual_basis=true",
        "family=rs m=10 n=40 k=34 symbol_bits=8,10 first_root=0 blank=true",
        "family=rs m=16 n=20 k=9 bit_order=lsb",
    ] {
        for layout in [
            "word",
            "interleaved(parity),data",
            "interleaved(word reversed)",
        ] {
            let mut options = options(&format!("{code} blocks=8"));
            let mut raw = RawOptions::new();
            raw.set("layout", Value::Text(layout.into())).unwrap();
            options.packet.layout = raw.resolve().unwrap().packet.layout;
            agree(&options, &mut seen);
        }
    }
    assert!(seen.iter().all(|&count| count > 100), "{seen:?}");
}

#[test]
fn a_clone_works_in_another_thread() {
    let engine = Engine::new(&Codec::new(&options("g=1011 n=7")).unwrap());
    let mut clone = engine.clone();
    drop(engine);
    let decoded = std::thread::spawn(move || clone.decode(0b110_1101)).join();
    assert_eq!(decoded.unwrap(), Ok((0b1101, 1)));
}

#[test]
fn a_payload_of_ones_is_left_erased_though_its_symbols_would_be_too_wide() {
    let code = options("family=rs m=4 n=4 k=2 blocks=1 symbol_bits=8 blank=true");
    let (mut engine, mut packets) = (Engine::new(&Codec::new(&code).unwrap()), [7; 8]);
    let payload = [0, 0, 0xff, 0xff];
    assert_eq!(
        engine.send(&payload, &mut packets, false),
        Err(Misuse::ValueTooWide)
    );
    assert_eq!(packets, [7; 8]);
    engine.send(&payload, &mut packets, true).unwrap();
    assert_eq!(packets, [0, 0, 0, 0, 0xff, 0xff, 0xff, 0xff]);
}
