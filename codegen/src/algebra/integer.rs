//! The number theory that periods and cosets need.

use std::ops::Rem;
use std::sync::OnceLock;

/// The greatest common divisor of two unsigned integers.
pub fn gcd<T: Copy + Default + PartialEq + Rem<Output = T>>(mut a: T, mut b: T) -> T {
    while b != T::default() {
        (a, b) = (b, a % b);
    }
    a
}

/// The least common multiple of two positive integers, if it fits.
pub fn lcm(a: u128, b: u128) -> Option<u128> {
    (a / gcd(a, b)).checked_mul(b)
}

/// 1 / `a` modulo `modulus`, if the two are coprime.
pub fn inverse_mod(a: usize, modulus: usize) -> Option<usize> {
    let (mut previous, mut current) = ((modulus as i64, 0), ((a % modulus) as i64, 1));
    while current.0 != 0 {
        let quotient = previous.0 / current.0;
        let next = (previous.0 % current.0, previous.1 - quotient * current.1);
        (previous, current) = (current, next);
    }
    (previous.0 == 1).then(|| previous.1.rem_euclid(modulus as i64) as usize)
}

/// The number of ways to choose `k` things from `n`, or `u64::MAX` if that is less.
pub fn binomial(n: usize, k: usize) -> u64 {
    let Some(others) = n.checked_sub(k) else {
        return 0;
    };
    let ways = (0..k.min(others)).try_fold(1, |ways: u64, i| {
        u64::try_from(u128::from(ways) * (n - i) as u128 / (i + 1) as u128).ok()
    });
    ways.unwrap_or(u64::MAX)
}

/// The number of `n`-bit words of weight up to `radius`, or `u64::MAX` if that is less.
pub fn ball_volume(n: usize, radius: usize) -> u64 {
    (0..=radius.min(64)).fold(0, |sum, weight| binomial(n, weight).saturating_add(sum))
}

/// The cyclotomic coset e, 2e, 4e, … modulo an odd `modulus`, in that order.
pub fn coset(exponent: usize, modulus: usize) -> Vec<usize> {
    assert!(modulus % 2 == 1, "cosets need an odd modulus");
    let first = exponent % modulus;
    let double = |&e: &usize| Some(2 * e % modulus).filter(|&next| next != first);
    std::iter::successors(Some(first), double).collect()
}

/// Every cyclotomic coset modulo an odd `modulus`, each starting with its least member.
pub fn cosets(modulus: usize) -> Vec<Vec<usize>> {
    let mut seen = vec![false; modulus];
    let mut all = Vec::new();
    for leader in 0..modulus {
        if !seen[leader] {
            let members = coset(leader, modulus);
            members.iter().for_each(|&e| seen[e] = true);
            all.push(members);
        }
    }
    all
}

/// The prime factors of 2^`degree` − 1 for a degree from 1 to 128, ascending and repeated.
pub(super) fn mersenne_factors(degree: usize) -> &'static [u128] {
    static KNOWN: [OnceLock<Vec<u128>>; 128] = [const { OnceLock::new() }; 128];
    KNOWN[degree - 1].get_or_init(|| {
        let mut rest = u128::MAX >> (128 - degree);
        let mut primes = Vec::new();
        // 2^d − 1 divides the number when d divides the degree, which leaves less to search for.
        for d in (2..degree).filter(|&d| degree.is_multiple_of(d)) {
            for &prime in mersenne_factors(d) {
                while rest.is_multiple_of(prime) {
                    rest /= prime;
                    primes.push(prime);
                }
            }
        }
        primes.extend(prime_factors(rest));
        primes.sort_unstable();
        primes
    })
}

/// The prime factors of a positive `n` below 2^127, ascending and repeated.
pub fn prime_factors(n: u128) -> Vec<u128> {
    if n == 1 {
        return Vec::new();
    }
    let small = (2..1000)
        .take_while(|d| d * d <= n)
        .find(|&d| n.is_multiple_of(d));
    let divisor = match small {
        Some(divisor) => divisor,
        None if n < 999 * 999 || passes_miller_rabin(n) => return vec![n],
        None => pollard_rho(n),
    };
    let mut primes = [prime_factors(divisor), prime_factors(n / divisor)].concat();
    primes.sort_unstable();
    primes
}

/// `a` · `b` modulo an `n` below 2^127, taking as many bits of `b` at a time as cannot overflow.
fn mul_mod(a: u128, b: u128, n: u128) -> u128 {
    let width = n.leading_zeros().min(64);
    let (mut product, mut shift) = (0, (128 - b.leading_zeros()).next_multiple_of(width));
    while shift > 0 {
        shift -= width;
        let digit = b >> shift & ((1 << width) - 1);
        product = ((product << width) % n + a * digit % n) % n;
    }
    product
}

/// Whether a positive `n` below 2^81 is prime.
pub fn is_prime(n: u128) -> bool {
    prime_factors(n).len() == 1
}

/// These bases are a proof below 2^81, and right on every factor of 2^d − 1 in use.
fn passes_miller_rabin(n: u128) -> bool {
    let twos = (n - 1).trailing_zeros();
    let odd = (n - 1) >> twos;
    let passes = |base| {
        let mut power = 1;
        for bit in (0..=odd.ilog2()).rev() {
            power = mul_mod(power, power, n);
            if odd >> bit & 1 == 1 {
                power = mul_mod(power, base, n);
            }
        }
        let squares = std::iter::successors(Some(power), |&p| Some(mul_mod(p, p, n)));
        power == 1 || squares.take(twos as usize).any(|p| p == n - 1)
    };
    [2, 3, 5, 7, 11, 13, 17, 19, 23, 29, 31, 37, 41]
        .into_iter()
        .all(passes)
}

/// A proper divisor of a composite `n`, by Pollard's rho with Brent's cycle search.
fn pollard_rho(n: u128) -> u128 {
    // Differences share one gcd in batches; after a batch that catches every factor, they do not.
    let (mut increment, mut batch) = (1, 128);
    loop {
        let (mut tortoise, mut hare, mut product) = (2, 2, 1);
        for step in 1u64.. {
            hare = (mul_mod(hare, hare, n) + increment) % n;
            product = mul_mod(product, hare.abs_diff(tortoise), n);
            if step.is_multiple_of(batch) {
                match gcd(product, n) {
                    1 => {}
                    divisor if divisor == n => break,
                    divisor => return divisor,
                }
            }
            if step.is_power_of_two() {
                tortoise = hare;
            }
        }
        (increment, batch) = (increment + 1, 1);
    }
}

/// The greatest value from `low` to `high` that `holds`, given that every lesser one does; `low`
/// is taken to hold.
pub fn last_true(mut low: usize, mut high: usize, holds: impl Fn(usize) -> bool) -> usize {
    let mut middle = high;
    while low < high {
        if holds(middle) {
            low = middle;
        } else {
            high = middle - 1;
        }
        middle = (low + high).div_ceil(2);
    }
    low
}
