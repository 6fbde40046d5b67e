// Timed loops over any code from the macro. The benchmark puts `Code` and `Symbol` in front of this.
//
// The input holds a word: data and parity, a frame, its soft values or a packet. The output holds what goes with it:
// the erasures, the message or the payload. For a code with `max_parity` it holds the shape, and then the payload.

use batch::{FAILED, kernels};

/// The start of a buffer, which is aligned, as wider items.
fn cast<T: batch::Plain>(bytes: &mut [u8]) -> &mut [T] {
    // SAFETY: any bytes are a `Plain` value.
    unsafe { bytes.align_to_mut() }.1
}

#[cfg(blocks)]
fn parts(word: &mut [u8], len: usize) -> (&mut [Symbol], &mut [Symbol; Code::PARITY_LEN]) {
    let (data, rest) = cast(word).split_at_mut(len);
    (data, rest.first_chunk_mut().unwrap())
}

#[cfg(blocks)]
kernels! {
    encode = |batch| batch.each_block(|word, len, _| {
        let (data, parity) = parts(word, len);
        Code::parity(data).map(|found| *parity = found).map_or(FAILED, |()| 0)
    });
    decode = |batch| batch.each_block(|word, len, _| {
        let (data, parity) = parts(word, len);
        Code::correct(data, parity).map_or(FAILED, |errors| errors as u8)
    });
}

#[cfg(flexible)]
fn shaped<'a>(word: &'a mut [u8], other: &'a mut [u8]) -> (polycode::Shape, &'a [Symbol], &'a mut [Symbol]) {
    let (sizes, payload) = other.split_at_mut(size_of::<[usize; 4]>());
    let [blocks, data, parity, reserve] = *cast(sizes).first_chunk().unwrap();
    let shape = polycode::Shape { blocks, data, parity, reserve };
    (shape, &cast(payload)[..data], &mut cast(word)[..data + blocks * parity])
}

#[cfg(flexible)]
fn parts<'a>(word: &'a mut [u8], len: usize, other: &mut [u8]) -> (&'a mut [Symbol], &'a mut [Symbol]) {
    cast(word)[..len + cast::<usize>(other)[2]].split_at_mut(len)
}

#[cfg(flexible)]
kernels! {
    encode = |batch| batch.each_block(|word, len, other| {
        let (data, parity) = parts(word, len, other);
        Code::parity_into(data, parity).map_or(FAILED, |()| 0)
    });
    decode = |batch| batch.each_block(|word, len, other| {
        let (data, parity) = parts(word, len, other);
        Code::correct(data, parity).map_or(FAILED, |errors| errors as u8)
    });
    protect = |batch| batch.each_block(|word, _, other| {
        let (shape, payload, packet) = shaped(word, other);
        Code::protect_as(shape, payload, packet).map_or(FAILED, |()| 0)
    });
    repair = |batch| batch.each_block(|word, _, other| {
        let (shape, _, packet) = shaped(word, other);
        Code::repair_as(shape, packet, &[]).map_or(FAILED, |errors| errors as u8)
    });
}

#[cfg(frames)]
kernels! {
    encode = |batch| batch.each_block(|word, _, message| {
        *word.first_chunk_mut().unwrap() = Code::encode_frame(message.first_chunk().unwrap());
        0
    });
    decode = |batch| batch.each_block(|word, _, message| {
        Code::decode_frame(word.first_chunk().unwrap()).map_or(FAILED, |decoded| {
            *message.first_chunk_mut().unwrap() = decoded.message;
            decoded.errors as u8
        })
    });
}

#[cfg(soft)]
kernels! {
    soft = |batch| batch.each_block(|values, _, message| {
        Code::decode_soft(cast(values).first_chunk().unwrap()).map_or(FAILED, |decoded| {
            *message.first_chunk_mut().unwrap() = decoded.message;
            decoded.errors as u8
        })
    });
}

#[cfg(packets)]
kernels! {
    encode = |batch| batch.each_block(|word, _, payload| {
        Code::protect(&payload[..Code::PAYLOAD_LEN], &mut word[..Code::PACKET_LEN]).map_or(FAILED, |()| 0)
    });
    decode = |batch| batch.each_block(|word, _, _| {
        Code::repair(&mut word[..Code::PACKET_LEN]).map_or(FAILED, |errors| errors as u8)
    });
}

#[cfg(symbols)]
kernels! {
    halves = |batch| batch.each_block(|word, len, _| {
        let ((data, parity), mut encoder) = (parts(word, len), CodeEncoder::new());
        let fed = encoder.update(&data[..len / 2]).and(encoder.update(&data[len / 2..]));
        *parity = encoder.finish();
        fed.map_or(FAILED, |()| 0)
    });
    erasures = |batch| batch.each_block(|word, len, list| {
        let (data, parity) = parts(word, len);
        Code::correct_with_erasures(data, parity, &cast(list)[..Code::PARITY_LEN]).map_or(FAILED, |errors| errors as u8)
    });
}

#[cfg(bits)]
kernels! {
    encode = |batch| batch.each_block(|message, bits, frame| Code::encode_bits(message, bits, frame).map_or(FAILED, |_| 0));
    decode = |batch| WORK.with_borrow_mut(|work| batch.each_block(|soft, bits, message| {
        Code::decode_soft_bits(&cast(soft)[..Code::frame_bits(bits)], bits, message, work).map_or(FAILED, |_| 0)
    }));
}

#[cfg(bits)]
thread_local!(static WORK: std::cell::RefCell<CodeWorkspace> = Default::default());

#[unsafe(no_mangle)]
extern "C" fn limit(level: u8) -> u8 {
    polycode::__runtime::vector::limit(level);
    polycode::__runtime::vector::level()
}
