//! Each call of the generated Rust, made on a request's buffers. It needs only `core`.
//!
//! `harness/script.rs` says what the buffers of each operation are.

/// One argument of a request.
pub enum Buffer<'a> {
    U8(&'a mut [u8]),
    U16(&'a mut [u16]),
    U32(&'a mut [u32]),
    U64(&'a mut [u64]),
    U128(&'a mut [u128]),
}

pub type Buffers<'a, 'b> = &'b mut dyn Iterator<Item = Buffer<'a>>;
pub type Entry = fn(Buffers) -> i32;

/// Crates such as serde_json and num-bigint add these to the integers, which defeats the inference in `x == y.into()`.
pub struct Foreign;

macro_rules! foreign {
    ($($type:ty),*) => {$(
        impl PartialEq<Foreign> for $type {
            fn eq(&self, _: &Foreign) -> bool { false }
        }
        impl PartialOrd<Foreign> for $type {
            fn partial_cmp(&self, _: &Foreign) -> Option<core::cmp::Ordering> { None }
        }
        impl core::iter::Sum<$type> for Foreign {
            fn sum<I>(_: I) -> Self { Self }
        }
        impl core::ops::BitXor<Foreign> for $type {
            type Output = Foreign;
            fn bitxor(self, other: Foreign) -> Foreign { other }
        }
    )*};
}
foreign!(u8, u16, u32, u64, u128, usize, i8, i16, i32, i64);

pub trait Element: Sized + 'static {
    fn of(buffer: Buffer<'_>) -> &mut [Self];
}

/// A number, or arrays of numbers to any depth.
pub trait Numbers {
    fn visit(&self, each: &mut dyn FnMut(u128));
}

macro_rules! elements {
    ($($variant:ident $type:ty),*) => {$(
        impl Element for $type {
            fn of(buffer: Buffer<'_>) -> &mut [Self] {
                match buffer {
                    Buffer::$variant(elements) => elements,
                    _ => panic!("the interface has another type here than {}", stringify!($type)),
                }
            }
        }

        impl Numbers for $type {
            fn visit(&self, each: &mut dyn FnMut(u128)) {
                each((*self).into());
            }
        }
    )*};
}
elements!(U8 u8, U16 u16, U32 u32, U64 u64, U128 u128);

impl<T: Numbers, const N: usize> Numbers for [T; N] {
    fn visit(&self, each: &mut dyn FnMut(u128)) {
        self.iter().for_each(|item| item.visit(each));
    }
}

/// The next buffer. Its type is inferred from the generated function that takes it.
pub fn next<'a, T: Element>(buffers: Buffers<'a, '_>) -> &'a mut [T] {
    T::of(buffers.next().unwrap())
}

pub fn array<'a, T: Element, const N: usize>(buffers: Buffers<'a, '_>) -> &'a mut [T; N] {
    next(buffers).try_into().unwrap()
}

pub fn fill(out: &mut [u128], numbers: &dyn Numbers) -> i32 {
    let mut count = 0;
    numbers.visit(&mut |number| {
        out[count] = number;
        count += 1;
    });
    count as i32
}

/// The most erasures in a call. The largest QR Code takes 2,430.
pub const ERASURES: usize = 2500;

/// Widens the next buffer, in which all ones stand for `usize::MAX`.
pub fn indexes<'s>(buffers: Buffers, space: &'s mut [usize; ERASURES]) -> &'s [usize] {
    let narrow = next::<u32>(buffers);
    for (wide, &index) in space.iter_mut().zip(&*narrow) {
        *wide = index as i32 as usize;
    }
    &space[..narrow.len()]
}

pub fn store<T, E>(result: Result<T, E>, out: &mut T) -> Result<usize, E> {
    *out = result?;
    Ok(0)
}

/// Feeds an incremental type, marks the steps that it refuses, and gives the last refusal.
pub fn feed<S: Element, E>(
    buffers: Buffers,
    mut update: impl FnMut(Result<&[S], (u64, usize)>) -> Result<(), E>,
) -> Result<(), E> {
    let (mut data, mut bits) = (&*next::<S>(buffers), next::<u64>(buffers).iter());
    let mut result = Ok(());
    for step in next::<u32>(buffers) {
        let len = (*step / 2) as usize;
        let outcome = if *step % 2 == 0 {
            update(Ok(data.split_off(..len).unwrap()))
        } else {
            update(Err((*bits.next().unwrap(), len)))
        };
        *step = outcome.is_err().into();
        result = outcome.and(result);
    }
    result
}

/// The next buffer, as soft values.
pub fn soft<'a>(buffers: Buffers<'a, '_>) -> &'a [i8] {
    let bytes = next::<u8>(buffers);
    // SAFETY: the two types have one layout, and any byte is a value of either.
    unsafe { core::slice::from_raw_parts(bytes.as_ptr().cast(), bytes.len()) }
}

/// The number in the next buffer, in which all ones stand for `usize::MAX`.
pub fn size(buffers: Buffers) -> usize {
    next::<u32>(buffers)[0] as i32 as usize
}

/// Gives a stream each piece of the `input`, or none to finish, and notes the counts that it gives.
pub fn pieces<S, E>(
    mut input: &[S],
    buffers: Buffers,
    mut take: impl FnMut(Option<&[S]>, &mut [u8]) -> Result<usize, E>,
) -> Result<(), E> {
    let mut output = next::<u8>(buffers);
    for len in next::<u32>(buffers) {
        let count = take(
            (*len != u32::MAX).then(|| input.split_off(..*len as usize).unwrap()),
            output,
        )?;
        (output, *len) = (&mut output[count..], count as u32);
    }
    Ok(())
}

/// An [`Entry`]. `$api` is the module with `Error`, and `$code` a type or `Type as Trait`.
macro_rules! entry {
    ($op:ident, $api:ident, $($code:tt)*) => {
        |b| {
            let result = (|| -> Result<usize, $api::Error> { call!(in $api, $op, b, $($code)*) })();
            match result {
                Ok(count) => count as i32,
                Err($api::Error::Uncorrectable) => -1,
                Err($api::Error::DataTooLong) => -2,
                Err($api::Error::ValueTooWide) => -3,
                Err($api::Error::ErasureOutOfRange) => -4,
                Err($api::Error::LengthMismatch) => -5,
                #[allow(unreachable_patterns)]
                Err(other) => panic!("{other}"),
            }
        }
    };
}

macro_rules! field_entry {
    ($op:ident, $($field:tt)*) => {
        |b| {
            let result: Result<usize, ()> = call!($op, b, $($field)*);
            result.unwrap() as i32
        }
    };
}

macro_rules! call {
    (in $api:ident, RepairEach, $b:ident, $c:ty) => {{
        let packets = next($b);
        call!(@outcomes, $api, $b, |outcomes| <$c>::repair_each(packets, outcomes))
    }};
    (in $api:ident, RepairWithErasures, $b:ident, $c:ty) => {{
        let (packets, space) = (next($b), &mut [0; ERASURES]);
        let erasures = indexes($b, space);
        call!(@outcomes, $api, $b, |outcomes| <$c>::repair_with_erasures(packets, erasures, outcomes))
    }};
    (in $api:ident, Shape, $b:ident, $c:ty) => {{
        let [a, b] = array::<u32, 2>($b).map(|number| number as i32 as usize);
        let shape = <$c>::shape(a, b).ok_or($api::Error::LengthMismatch)?;
        *array($b) = [shape.blocks, shape.data, shape.parity, shape.reserve].map(|size| size as u32);
        Ok(0)
    }};
    (in $api:ident, ProtectAs, $b:ident, $c:ty) => {
        <$c>::protect_as(call!(@shape, $api, $b), next($b), next($b)).map(|()| 0)
    };
    (in $api:ident, RepairAs, $b:ident, $c:ty) => {
        <$c>::repair_as(call!(@shape, $api, $b), next($b), indexes($b, &mut [0; ERASURES]))
    };
    (in $api:ident, ExtractAs, $b:ident, $c:ty) => {
        <$c>::extract_as(call!(@shape, $api, $b), next($b), next($b)).map(|()| 0)
    };
    (@shape, $api:ident, $b:ident) => {{
        let [blocks, data, parity, reserve] = array::<u32, 4>($b).map(|size| size as i32 as usize);
        $api::Shape { blocks, data, parity, reserve }
    }};
    (in $api:ident, $($rest:tt)*) => {
        call!($($rest)*)
    };
    (@outcomes, $api:ident, $b:ident, |$outcomes:ident| $call:expr) => {{
        let (numbers, mut space) = (next::<u16>($b), [$api::Outcome::Corrected(0xa5a5); 512]);
        let $outcomes = &mut space[..numbers.len()];
        let result = $call;
        for (number, outcome) in numbers.iter_mut().zip(space) {
            *number = match outcome {
                $api::Outcome::Corrected(count) => count as u16,
                $api::Outcome::Blank(_) => -3_i16 as u16,
                $api::Outcome::Failed => -1_i16 as u16,
            };
        }
        result
    }};
    (PacketLengths, $b:ident, $c:ty) => {{
        const { assert!(<$c>::protected_len(usize::MAX) == 0 || <$c>::PACKET_LEN == <$c>::PAYLOAD_LEN) };
        let len = next::<u32>($b)[0] as usize;
        let lens = [<$c>::protected_len(len), <$c>::payload_len(len), <$c>::PACKET_LEN, <$c>::PAYLOAD_LEN, <$c>::BLOCKS];
        *array($b) = lens.map(|value| value as u32);
        Ok(0)
    }};
    (Protect, $b:ident, $c:ty) => {
        <$c>::protect(next($b), next($b)).map(|()| 0)
    };
    (Repair, $b:ident, $c:ty) => {
        <$c>::repair(next($b))
    };
    (Extract, $b:ident, $c:ty) => {
        <$c>::extract(next($b), next($b)).map(|()| 0)
    };
    (Constants, $b:ident, $($c:tt)*) => {{
        let sizes = [<$($c)*>::N, <$($c)*>::K, <$($c)*>::T, <$($c)*>::DISTANCE];
        let lens = [<$($c)*>::MESSAGE_LEN, <$($c)*>::PARITY_LEN, <$($c)*>::FRAME_LEN];
        *array($b) = sizes.map(|value| value as u32);
        *array($b) = lens.map(|value| value as u32);
        Ok(0)
    }};
    (Burst, $b:ident, $c:ty) => {{
        assert!($b.next().is_none());
        Ok(<$c>::BURST)
    }};
    (SelfTest, $b:ident, $c:ty) => {{
        assert!($b.next().is_none());
        Ok(usize::from(!<$c>::self_test()))
    }};
    (Generator, $b:ident, $c:ty) => {
        Ok(fill(next($b), &<$c>::GENERATOR) as usize)
    };
    (Tables, $b:ident, $c:ty) => {{
        next($b).copy_from_slice(<$c>::EXP);
        next($b).copy_from_slice(<$c>::LOG);
        Ok(0)
    }};
    (Encode, $b:ident, $($c:tt)*) => {{
        for (message, word) in next($b).iter().zip(next($b)) {
            *word = <$($c)*>::encode(*message);
        }
        Ok(0)
    }};
    (EncodeOneAtCompileTime, $b:ident, $c:ty) => {{
        next($b)[0] = const { <$c>::encode(1) };
        Ok(0)
    }};
    (TryEncode, $b:ident, $($c:tt)*) => {
        store(<$($c)*>::try_encode(next($b)[0]), &mut next($b)[0])
    };
    (Syndrome, $b:ident, $($c:tt)*) => {{
        for (word, syndrome) in next($b).iter().zip(next($b)) {
            *syndrome = <$($c)*>::syndrome(*word);
        }
        Ok(0)
    }};
    (Decode, $b:ident, $($c:tt)*) => {{
        let mut failures = 0;
        for ((word, message), errors) in next($b).iter().zip(next($b)).zip(next::<u8>($b)) {
            match <$($c)*>::decode(*word) {
                Ok(decoded) => (*message, *errors) = (decoded.message, decoded.errors as u8),
                Err(_) => (*errors, failures) = (255, failures + 1),
            }
        }
        Ok(failures)
    }};
    (EncodeSlice, $b:ident, $($c:tt)*) => {
        <$($c)*>::encode_slice(next($b), next($b)).map(|()| 0)
    };
    (DecodeSlice, $b:ident, $($c:tt)*) => {
        <$($c)*>::decode_slice(next($b), next($b), next($b))
    };
    (EncodeFrame, $b:ident, $($c:tt)*) => {
        store(Ok(<$($c)*>::encode_frame(array($b))), array($b))
    };
    (DecodeFrame, $b:ident, $($c:tt)*) => {{
        let decoded = <$($c)*>::decode_frame(array($b))?;
        *array($b) = decoded.message;
        Ok(decoded.errors)
    }};
    (DecodeSoft, $b:ident, $c:ty) => {{
        let decoded = <$c>::decode_soft(&array($b).map(u8::cast_signed))?;
        *array($b) = decoded.message;
        *array($b) = [decoded.cost];
        Ok(decoded.errors)
    }};
    (FrameSyndromes, $b:ident, $c:ty) => {
        store(Ok(<$c>::syndromes(array($b))), array($b))
    };
    (BlockSyndromes, $b:ident, $c:ty) => {
        store(<$c>::syndromes(next($b), array($b)), array($b))
    };
    (Parity, $b:ident, $($c:tt)*) => {
        store(<$($c)*>::parity(next($b)), array($b))
    };
    (Correct, $b:ident, $($c:tt)*) => {
        <$($c)*>::correct(next($b), array($b))
    };
    (CorrectWithErasures, $b:ident, $($c:tt)*) => {
        <$($c)*>::correct_with_erasures(next($b), array($b), indexes($b, &mut [0; ERASURES]))
    };
    (FrameBits, $b:ident, $c:ty) => {{
        let sizes = [<$c>::frame_bits(size($b)), <$c>::K, <$c>::MESSAGE_LEN, <$c>::FRAME_LEN, <$c>::CONSTRAINT_LENGTH, <$c>::FREE_DISTANCE];
        store(Ok(sizes.map(|size| size as u32)), array($b))
    }};
    (EncodeBits, $b:ident, $c:ty) => {{
        let (message, frame) = (next($b), next($b));
        <$c>::encode_bits(message, size($b), frame)
    }};
    (DecodeBits, $b:ident, $c:ty) => {{
        let (frame, message) = (next($b), next($b));
        <$c>::decode_bits(frame, size($b), message, &mut Default::default())
    }};
    (DecodeSoftBits, $b:ident, $c:ty) => {{
        let (values, message, bits, mut work) = (soft($b), next($b), size($b), Default::default());
        // What an earlier call leaves must not matter.
        <$c>::decode_soft_bits(&[-99; <$c>::frame_bits(1)], 1, &mut [0], &mut work)?;
        <$c>::decode_soft_bits(values, bits, message, &mut work)
    }};
    (EncodeStream, $b:ident, $c:ty) => {{
        let mut encoder = <$c>::default();
        let taken = pieces(next($b), $b, |piece, coded| match piece {
            Some(bits) => encoder.update(bits, coded),
            None => encoder.finish(coded),
        });
        taken.map(|()| 0)
    }};
    (DecodeStream, $b:ident, $c:ty) => {{
        let mut decoder = <$c>::default();
        let taken = pieces(soft($b), $b, |piece, decided| match piece {
            Some(values) => decoder.update(values, decided),
            None => decoder.finish(decided),
        });
        taken.map(|()| <$c>::DELAY)
    }};
    (Endure, $b:ident, $c:ty) => {{
        let (piece, mut decoder, mut decided, mut total) = (soft($b), <$c>::new(), [0; 8192], 0);
        for _ in 0..size($b) {
            total += decoder.update(piece, &mut decided)?;
        }
        let mut last = decoder.update(soft($b), &mut decided)?;
        last += decoder.finish(&mut decided[last..])?;
        let end = next::<u8>($b);
        end.copy_from_slice(&decided[last - end.len()..last]);
        Ok(total + last)
    }};
    (Limits, $b:ident, $c:ty) => {
        store(Ok([<$c>::N as u32, <$c>::MAX_PARITY as u32]), array($b))
    };
    (ParityInto, $b:ident, $c:ty) => {
        <$c>::parity_into(next($b), next($b)).map(|()| 0)
    };
    (CorrectAny, $b:ident, $c:ty) => {
        <$c>::correct(next($b), next($b))
    };
    (CorrectWithin, $b:ident, $c:ty) => {
        <$c>::correct_within(next($b), next($b), indexes($b, &mut [0; ERASURES]), next::<u32>($b)[0] as usize)
    };
    (BitEncoder, $b:ident, $c:ty) => {{
        let mut encoder = <$c>::new();
        let fed = call!(@bits, $b, encoder);
        *array($b) = encoder.finish();
        fed.map(|()| 0)
    }};
    (SymbolEncoder, $b:ident, $c:ty) => {{
        let mut encoder = <$c>::new();
        let fed = feed($b, |piece| encoder.update(piece.unwrap()));
        *array($b) = encoder.finish();
        fed.map(|()| 0)
    }};
    (BitDecoder, $b:ident, $c:ty) => {{
        let mut decoder = call!(@start, $b, $c);
        let fed = call!(@bits, $b, decoder);
        call!(@report, $b, fed, decoder.finish(array($b))?)
    }};
    (SymbolDecoder, $b:ident, $c:ty) => {{
        let mut decoder = call!(@start, $b, $c);
        let fed = feed($b, |piece| decoder.update(piece.unwrap()));
        let parity = array($b);
        call!(@report, $b, fed, match indexes($b, &mut [0; ERASURES]) {
            [] => decoder.finish(parity)?,
            erasures => decoder.finish_with_erasures(parity, erasures)?,
        })
    }};
    (Arithmetic, $b:ident, $f:ty) => {{
        let operands = next($b).iter().zip(next($b)).zip(next::<u32>($b));
        for (((a, b), &mut power), out) in operands.zip(next($b).chunks_mut(7)) {
            let [a, b] = [*a, *b];
            let (a, b) = (<$f>::new(a).unwrap(), <$f>::try_from(b).unwrap());
            let (quotient, inverse) = (a.checked_div(b), a.inv());
            assert_eq!(quotient, (b != <$f>::ZERO).then(|| a / b));
            assert_eq!(inverse, <$f>::ONE.checked_div(a));
            assert_eq!((a - b, -a, a.log().is_none()), (a + b, a, a == <$f>::default()));
            let mut assigned = [a; 4];
            assigned[0] += b;
            assigned[1] -= b;
            assigned[2] *= b;
            assigned[3] /= <$f>::ALPHA;
            assert_eq!(assigned, [a + b, a + b, a * b, a / <$f>::exp(1)]);
            let results = [
                a + b,
                a * b,
                quotient.unwrap_or_default(),
                inverse.unwrap_or_default(),
                a.pow(power),
                <$f>::exp(power as usize),
            ];
            out[..6].copy_from_slice(&results.map(|element| element.value()));
            out[6] = a.log().unwrap_or(<$f>::ORDER as usize) as _;
        }
        Ok(0)
    }};
    (Membership, $b:ident, $f:ty) => {{
        let accepted = next($b).iter().filter(|&&value| <$f>::new(value).is_some()).count();
        *array($b) = [<$f>::M as u32, <$f>::POLYNOMIAL as u32, <$f>::ORDER as u32];
        Ok(accepted)
    }};
    (@bits, $b:ident, $state:ident) => {
        feed($b, |piece| match piece {
            Ok(bytes) => $state.update(bytes),
            Err((bits, count)) => $state.update_bits(bits, count),
        })
    };
    (@start, $b:ident, $c:ty) => {
        match (next($b), &*next::<u32>($b)) {
            (remainder, &[len]) => {
                <$c>::from_remainder((&*remainder).try_into().unwrap(), len as i32 as usize)?
            }
            _ => <$c>::new(),
        }
    };
    (@report, $b:ident, $fed:ident, $corrections:expr) => {{
        let corrections = $corrections;
        assert_eq!(corrections.is_empty(), corrections.iter().next().is_none());
        for (out, error) in next::<u32>($b).chunks_mut(3).zip(&corrections) {
            out.copy_from_slice(&[error.position as u32, error.offset as u32, error.mask.into()]);
        }
        $fed.map(|()| corrections.len())
    }};
}
