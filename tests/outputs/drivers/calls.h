/* Each call of the generated C, made on a request's buffers. c is the code's prefix, and C is
 * that in upper case. harness/script.rs says what the buffers of each operation are. */

#include "serve.h"

#define EACH(i) for (size_t at = 0; at < LEN(i); at++)

#define Constants(c, C) \
    put(0, 0, C##_N), put(0, 1, C##_K), put(0, 2, C##_T), put(0, 3, C##_DISTANCE); \
    put(1, 0, C##_MESSAGE_LEN), put(1, 1, C##_PARITY_LEN), put(1, 2, C##_FRAME_LEN); \
    return 0;
#define Burst(c, C) return C##_BURST;
#define SelfTest(c, C) return c##_self_test();
#define Tables(c, C) \
    EACH(0) put(0, at, c##_exp(at)); \
    EACH(1) put(1, at, c##_log(at)); \
    return 0;

#define Encode(c, C) EACH(0) put(1, at, c##_encode(get(0, at))); return 0;
#define Syndrome(c, C) EACH(0) put(1, at, c##_syndrome(get(0, at))); return 0;
#define Decode(c, C) \
    int32_t failures = 0; \
    EACH(0) { \
        void *message = ARG(1) ? buffers[1].data + at * buffers[1].width : NULL; \
        int errors = c##_decode(get(0, at), message); \
        if (errors == C##_BAD_ARGUMENT) \
            return errors; \
        failures += errors == C##_UNCORRECTABLE; \
        put(2, at, errors < 0 ? 255 : errors); \
    } \
    return failures;
#define EncodeSlice(c, C) return c##_encode_slice(ARG(0), ARG(1), LEN(0));
#define DecodeSlice(c, C) return c##_decode_slice(ARG(0), ARG(1), ARG(2), LEN(0));

#define EncodeFrame(c, C) c##_encode_frame(ARG(0), ARG(1)); return 0;
#define DecodeFrame(c, C) return c##_decode_frame(ARG(0), ARG(1));
#define DecodeSoft(c, C) return c##_decode_soft(ARG(0), ARG(1), ARG(2));
#define FrameSyndromes(c, C) \
    c##_syndromes(ARG(0), ARG(1)); \
    return LEN(1) == C##_SYNDROME_COUNT ? 0 : OVERRAN;

#define BlockSyndromes(c, C) return c##_syndromes(ARG(0), LEN(0), ARG(1), ARG(2));
#define Parity(c, C) return c##_parity(ARG(0), LEN(0), ARG(1));
#define Correct(c, C) return c##_correct(ARG(0), LEN(0), ARG(1));
#define CorrectWithErasures(c, C) \
    return c##_correct_with_erasures(ARG(0), LEN(0), ARG(1), indexes(2), LEN(2));

/* Feeds buffers i to i + 2 to `state`, marks the steps refused and keeps the last refusal in
 * `fed`. The null bit of buffer i + 1 stands for the state. */
#define STATE(i) (nulls >> ((i) + 1) & 1 ? NULL : &state)
#define FEED(type, i, update_bits) \
    int fed = 0; \
    size_t taken = 0, words = 0; \
    EACH(i + 2) { \
        const size_t len = U32(i + 2)[at] / 2; \
        const int is_bits = U32(i + 2)[at] % 2; \
        void *piece = ARG(i) ? buffers[i].data + taken * buffers[i].width : NULL; \
        const int outcome = is_bits ? update_bits : type##_update(STATE(i), piece, len); \
        words += is_bits; \
        taken += is_bits ? 0 : len; \
        U32(i + 2)[at] = outcome != 0; \
        fed = outcome != 0 ? outcome : fed; \
    }

#define ENCODER(c, update_bits) \
    c##_encoder state; \
    c##_encoder_init(STATE(0)); \
    FEED(c##_encoder, 0, update_bits) \
    const int status = c##_encoder_finish(STATE(0), ARG(3)); \
    return status != 0 ? status : fed;
#define BitEncoder(c, C) ENCODER(c, c##_encoder_update_bits(STATE(0), get(1, words), len))
#define SymbolEncoder(c, C) ENCODER(c, OVERRAN)

#define DECODER(c, C, update_bits, finish, report) \
    c##_decoder state; \
    c##_correction found[C##_MAX_CORRECTIONS + 1], *out = ARG(report) ? found : NULL; \
    int status = 0; \
    memset(found, FILLER, sizeof found); \
    if (LEN(1) == 0) \
        c##_decoder_init(STATE(2)); \
    else if ((status = c##_decoder_from_remainder(STATE(2), ARG(0), indexes(1)[0])) != 0) \
        return status; \
    FEED(c##_decoder, 2, update_bits) \
    status = finish; \
    if (!is_filler(&found[C##_MAX_CORRECTIONS], sizeof *found)) \
        return OVERRAN; \
    if (status < 0) \
        return is_filler(found, sizeof found) ? status : OVERRAN; \
    for (size_t at = 0; at < (size_t)status && 3 * at < LEN(report); at++) { \
        put(report, 3 * at, found[at].position); \
        put(report, 3 * at + 1, found[at].offset); \
        put(report, 3 * at + 2, found[at].mask); \
    } \
    return fed != 0 ? fed : status;
#define BitDecoder(c, C) \
    DECODER(c, C, c##_decoder_update_bits(STATE(2), get(3, words), len), \
            c##_decoder_finish(STATE(2), ARG(5), out), 6)
#define SymbolDecoder(c, C) \
    DECODER(c, C, OVERRAN, \
            LEN(6) == 0 ? c##_decoder_finish(STATE(2), ARG(5), out) \
                        : c##_decoder_finish_with_erasures(STATE(2), ARG(5), indexes(6), LEN(6), out), 7)

#define PacketLengths(c, C) \
    put(1, 0, c##_protected_len(get(0, 0))), put(1, 1, c##_payload_len(get(0, 0))); \
    put(1, 2, C##_PACKET_LEN), put(1, 3, C##_PAYLOAD_LEN), put(1, 4, C##_BLOCKS); \
    return 0;
#define Protect(c, C) return c##_protect(ARG(0), LEN(0), ARG(1));
#define Repair(c, C) return c##_repair(ARG(0), LEN(0), NULL);
#define RepairEach(c, C) return c##_repair(ARG(0), LEN(0), ARG(1));
#define RepairWithErasures(c, C) return c##_repair_with_erasures(ARG(0), LEN(0), indexes(1), LEN(1), ARG(2));
#define Extract(c, C) return c##_extract(ARG(0), LEN(0), ARG(1));

#define FrameBits(c, C) \
    put(1, 0, c##_frame_bits(SIZE(0, 0))), put(1, 1, C##_K), put(1, 2, C##_MESSAGE_LEN), put(1, 3, C##_FRAME_LEN); \
    put(1, 4, C##_CONSTRAINT_LENGTH), put(1, 5, C##_FREE_DISTANCE); \
    return 0;
#define EncodeBits(c, C) return c##_encode_bits(ARG(0), SIZE(2, 0), ARG(1));
/* It starts full of rubbish. */
#define GUARDED(type, work) \
    type *const state = allocate(sizeof(type) + GUARD); \
    int32_t status = 0; \
    work; \
    status = is_filler(state + 1, GUARD) ? status : OVERRAN; \
    free(state); \
    return status;
#define DecodeBits(c, C) GUARDED(c##_workspace, status = c##_decode_bits(ARG(0), SIZE(2, 0), ARG(1), ARG(2) ? state : NULL))
#define DecodeSoftBits(c, C) \
    GUARDED(c##_workspace, status = c##_decode_soft_bits(ARG(0), SIZE(2, 0), ARG(1), ARG(2) ? state : NULL))
#define PAST(i, count) (ARG(i) ? (void *)(buffers[i].data + (count)) : NULL)
#define PIECES(type) \
    size_t taken = 0; \
    size_t written = 0; \
    type##_init(ARG(2) ? state : NULL); \
    EACH(2) { \
        const size_t len = SIZE(2, at); \
        U32(2)[at] = len == SIZE_MAX ? type##_finish(ARG(2) ? state : NULL, PAST(1, written)) \
                                     : type##_update(ARG(2) ? state : NULL, PAST(0, taken), len, PAST(1, written)); \
        taken += len == SIZE_MAX ? 0 : len; \
        written += U32(2)[at]; \
    }
#define EncodeStream(c, C) GUARDED(c##_encoder, PIECES(c##_encoder))
#define DecodeStream(c, C) GUARDED(c##_decoder, PIECES(c##_decoder) status = C##_DELAY)
#define Endure(c, C) \
    static c##_decoder decoder; \
    static uint8_t decided[8192]; \
    size_t total = 0, last; \
    c##_decoder_init(&decoder); \
    for (size_t lap = 0; lap < SIZE(1, 0); lap++) \
        total += c##_decoder_update(&decoder, ARG(0), LEN(0), decided); \
    last = c##_decoder_update(&decoder, ARG(2), LEN(2), decided); \
    last += c##_decoder_finish(&decoder, decided + last); \
    memcpy(ARG(3), decided + last - LEN(3), LEN(3)); \
    return total + last;

#define Limits(c, C) put(0, 0, C##_N), put(0, 1, C##_MAX_PARITY); return 0;
#define ParityInto(c, C) return c##_parity(ARG(0), LEN(0), ARG(1), LEN(1));
#define CorrectAny(c, C) return c##_correct(ARG(0), LEN(0), ARG(1), LEN(1));
#define CorrectWithin(c, C) return c##_correct_within(ARG(0), LEN(0), ARG(1), LEN(1), indexes(2), LEN(2), get(3, 0));
#define SIZE(i, at) ((size_t)(int32_t)U32(i)[at])
#define Shape(c, C) \
    c##_shape_t shape = {0, 0, 0, 0}; \
    const int status = c##_shape(SIZE(0, 0), SIZE(0, 1), ARG(1) ? &shape : NULL); \
    if (status == 0) \
        put(1, 0, shape.blocks), put(1, 1, shape.data), put(1, 2, shape.parity), put(1, 3, shape.reserve); \
    return status;
#define SHAPED(c, call, ...) \
    const c##_shape_t shape = {SIZE(0, 0), SIZE(0, 1), SIZE(0, 2), SIZE(0, 3)}; \
    return c##_##call(ARG(0) ? &shape : NULL, ARG(1), LEN(1), __VA_ARGS__, LEN(2));
#define ProtectAs(c, C) SHAPED(c, protect_as, ARG(2))
#define RepairAs(c, C) SHAPED(c, repair_as, indexes(2))
#define ExtractAs(c, C) SHAPED(c, extract_as, ARG(2))

#define Arithmetic(c, C) \
    EACH(0) { \
        const uint16_t a = get(0, at), b = get(1, at); \
        const uint16_t results[7] = {c##_add(a, b), c##_mul(a, b), c##_div(a, b), c##_inv(a), \
                                     c##_pow(a, U32(2)[at]), c##_exp(U32(2)[at]), c##_log(a)}; \
        for (size_t i = 0; i < 7; i++) \
            put(3, 7 * at + i, results[i]); \
    } \
    return 0;
