import { SINGLE } from './layout';
import { add, addProduct, div, mul, splat, sub } from './simd';

/** The natural logarithm of positive normal numbers: x = 2ᵉ·m with m near 1, and the series of 2·atanh for log m. */
export function logarithm(x: v128): v128 {
  let exponent: v128, mantissa: v128;
  if (SINGLE) {
    const whole = i32x4.shr_s(i32x4.sub(x, f32x4.splat(<f32>Math.SQRT1_2)), 23);
    exponent = f32x4.convert_i32x4_s(whole);
    mantissa = i32x4.sub(x, i32x4.shl(whole, 23));
  } else {
    const above = i64x2.sub(x, f64x2.splat(Math.SQRT1_2));
    exponent = f64x2.convert_low_i32x4_s(i32x4.shr_s(v128.shuffle<i32>(above, above, 1, 3, 1, 3), 20));
    mantissa = i64x2.sub(x, i64x2.shl(i64x2.shr_u(above, 52), 52));
  }
  const z = div(sub(mantissa, splat(1)), add(mantissa, splat(1)));
  const square = mul(z, z);
  let series = splat(<real>(2.0 / 9));
  if (!SINGLE) {
    let tail = addProduct(splat(<real>(2.0 / 17)), square, splat(<real>(2.0 / 19)));
    tail = addProduct(splat(<real>(2.0 / 15)), square, tail);
    tail = addProduct(splat(<real>(2.0 / 13)), square, tail);
    series = addProduct(series, square, addProduct(splat(<real>(2.0 / 11)), square, tail));
  }
  series = addProduct(splat(<real>(2.0 / 7)), square, series);
  series = addProduct(splat(<real>(2.0 / 5)), square, series);
  series = addProduct(splat(<real>(2.0 / 3)), square, series);
  return addProduct(mul(exponent, splat(<real>Math.LN2)), z, addProduct(splat(2), square, series));
}
