// The codes of the benchmark. The library makes each into an attribute, and the build script into C.
codes! {
    W1(family = "bch", m = 13, t = 8, k = 4096);
    W2(family = "bch", m = 13, t = 4, k = 4096);
    W3(family = "bch", m = 14, t = 40, k = 8192);
    W4(family = "bch", m = 16, t = 12, n = 32400);
    W5(family = "reed-solomon", field = 0x11d, n = 255, k = 223, first_root = 1);
    W6(family = "reed-solomon", field = 0x11d, n = 204, k = 188, first_root = 0);
    M14T16(family = "bch", m = 14, t = 16, k = 8192);
    M14T24(family = "bch", m = 14, t = 24, k = 8192);
    M14T56(family = "bch", m = 14, t = 56, k = 8192);
    M15T16(family = "bch", m = 15, t = 16, k = 16384);
    M15T40(family = "bch", m = 15, t = 40, k = 16384);
    M15T64(family = "bch", m = 15, t = 64, k = 16384);
    Hamming(g = "1011", n = 7);
    Golay(g = 0xc75, n = 24, extended = true);
    Golay23(g = 0xc75, n = 23);
    Bch63(g = 0xcd930bdd3b2b, n = 63);
    Secded(family = "hamming", m = 7, k = 64, extended = true);
    W1Batch(family = "bch", m = 13, t = 8, k = 4096, blocks = 1, batch = true);
    W3Batch(family = "bch", m = 14, t = 40, k = 8192, blocks = 1, batch = true);
    W5Batch(family = "reed-solomon", field = 0x11d, n = 255, k = 223, first_root = 1, blocks = 1, batch = true);
    W6Batch(family = "reed-solomon", field = 0x11d, n = 204, k = 188, first_root = 0, blocks = 1, batch = true);
    Golay23Batch(g = 0xc75, n = 23, batch = true);
    SecdedBatch(family = "hamming", m = 7, k = 64, extended = true, batch = true);
}
