//! Natural logarithms in fixed point.

use dashu_base::BitTest;
use dashu_int::IBig;

/// Bounds on ln(x / 2^`bits`), over 2^`bits`, for a positive x.
pub fn bounds(x: &IBig, bits: usize) -> (IBig, IBig) {
    // x = 2^top·y with 1 <= y < 2, and ln y = 2·artanh((y − 1)/(y + 1)).
    let top = x.bit_len() - 1;
    let power = IBig::ONE << top;
    let twos = IBig::from(top) - IBig::from(bits);
    let (of_y, y_error) = twice_artanh(&(x - &power), &(x + &power), bits);
    let (of_2, two_error) = twice_artanh(&IBig::ONE, &IBig::from(3), bits);

    let middle = of_y + of_2 * &twos;
    let error = y_error + two_error * top.abs_diff(bits);
    (&middle - error, middle + error)
}

/// 2·artanh z for a fraction 0 <= z <= 1/3, and a bound on its error, both over 2^`bits`.
fn twice_artanh(numerator: &IBig, denominator: &IBig, bits: usize) -> (IBig, usize) {
    let mut power = (numerator << bits) / denominator;
    let square = ((numerator * numerator) << bits) / (denominator * denominator);
    let mut sum = IBig::ZERO;
    let mut terms = 0;
    while !power.is_zero() {
        sum += &power / (2 * terms + 1);
        power = (power * &square) >> bits;
        terms += 1;
    }
    // Each power is less than 2 short, so each term is less than 3 short, and so is the tail.
    (sum << 1, 6 * (terms + 1))
}
