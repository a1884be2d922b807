//! Numbers in half precision, as Parquet and NumPy store them.

/// The value of IEEE 754's binary16: a sign, 5 bits of exponent and 10 of fraction.
pub(crate) fn half(low: u8, high: u8) -> f32 {
    let fraction = f32::from(u16::from_le_bytes([low, high & 3]));
    let size = match i32::from(high >> 2 & 31) {
        0 => fraction * 2f32.powi(-24),
        31 if fraction == 0.0 => f32::INFINITY,
        31 => f32::NAN,
        exponent => (1024.0 + fraction) * 2f32.powi(exponent - 25),
    };
    if high >> 7 == 1 { -size } else { size }
}
