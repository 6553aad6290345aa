const DIGIT_BITS = 11
const DIGITS = 2 ** DIGIT_BITS

/**
 * The indexes that put the values in ascending order. This is a radix sort of their bits: the built-in sort gives no
 * indexes without a comparing function, and then takes longer than drawing the values did.
 */
export function orderOf(values: Float32Array): Int32Array {
  const count = values.length
  const bits = new Int32Array(values.buffer, values.byteOffset, count)
  const keys = new Int32Array(count)
  let order = new Int32Array(count)
  let next = new Int32Array(count)
  for (let index = 0; index < count; index++) {
    // As unsigned whole numbers, floats are in order once the negative are inverted and the others lifted above them.
    keys[index] = bits[index] ^ ((bits[index] >> 31) | (1 << 31))
    order[index] = index
  }
  for (let shift = 0; shift < 32; shift += DIGIT_BITS) {
    const starts = new Int32Array(DIGITS + 1)
    for (let index = 0; index < count; index++) starts[((keys[index] >>> shift) & (DIGITS - 1)) + 1]++
    for (let digit = 0; digit < DIGITS; digit++) starts[digit + 1] += starts[digit]
    for (let rank = 0; rank < count; rank++) next[starts[(keys[order[rank]] >>> shift) & (DIGITS - 1)]++] = order[rank]
    ;[order, next] = [next, order]
  }
  return order
}
