/** The discrete Fourier transform, in place, of a complex series whose length is a power of two (Cooley and Tukey). */
function transform(real: Float64Array, imaginary: Float64Array, { cosines, sines }: Turns): void {
  const size = real.length
  for (let index = 1, reversed = 0; index < size; index++) {
    let bit = size >> 1
    for (; reversed & bit; bit >>= 1) reversed ^= bit
    reversed ^= bit
    if (index < reversed) {
      swap(real, index, reversed)
      swap(imaginary, index, reversed)
    }
  }
  for (let half = 1; half < size; half *= 2) {
    const stride = size / (2 * half)
    for (let start = 0; start < size; start += 2 * half) {
      for (let even = start, turn = 0; even < start + half; even++, turn += stride) {
        const odd = even + half
        const turnedReal = real[odd] * cosines[turn] + imaginary[odd] * sines[turn]
        const turnedImaginary = imaginary[odd] * cosines[turn] - real[odd] * sines[turn]
        real[odd] = real[even] - turnedReal
        imaginary[odd] = imaginary[even] - turnedImaginary
        real[even] += turnedReal
        imaginary[even] += turnedImaginary
      }
    }
  }
}

function swap(values: Float64Array, first: number, second: number): void {
  const held = values[first]
  values[first] = values[second]
  values[second] = held
}

/** Evenly spaced angles over half a circle. */
interface Turns {
  cosines: Float64Array
  sines: Float64Array
}

/**
 * Autocovariances of series of one length, divided by that length. Summing lag by lag would take time in proportion
 * to the square of the length for chains that mix badly.
 */
export class Autocovariance {
  private readonly length: number
  private readonly size: number
  private readonly turns: Turns

  constructor(length: number) {
    this.length = length
    // The padding keeps the end of a series from wrapping round to its start.
    this.size = 2 ** Math.ceil(Math.log2(2 * length))
    const angles = new Float64Array(this.size / 2).map((_, index) => (2 * Math.PI * index) / this.size)
    this.turns = { cosines: angles.map(Math.cos), sines: angles.map(Math.sin) }
  }

  /** At each lag, the mean over an even number of series, which lie end to end in `values`. */
  meanOver(values: Float64Array, means: readonly number[]): Float64Array {
    const { length, size } = this
    const power = new Float64Array(size)
    const real = new Float64Array(size)
    const imaginary = new Float64Array(size)
    // Two series share a transform: the real part of the autocovariance of x + iy is the sum of theirs.
    for (let series = 0; series < means.length; series += 2) {
      for (let index = 0; index < length; index++) {
        real[index] = values[series * length + index] - means[series]
        imaginary[index] = values[(series + 1) * length + index] - means[series + 1]
      }
      transform(real.fill(0, length), imaginary.fill(0, length), this.turns)
      for (let index = 0; index < size; index++) power[index] += real[index] ** 2 + imaginary[index] ** 2
    }
    transform(power, imaginary.fill(0), this.turns)
    return power.subarray(0, length).map((total) => total / (size * length * means.length))
  }
}
