import FFT from 'fft.js'

/** Chains that mix well need only a few lags, and these are sooner summed one by one. */
const SUMMED_LAGS = 64

/** Every lag at once. The padding keeps the end of a series from wrapping round to its start. */
function transformed(centred: Float64Array, length: number): Float64Array {
  const size = 2 ** Math.ceil(Math.log2(2 * length))
  const fft = new FFT(size)
  const series = new Float64Array(size)
  const spectrum = new Float64Array(2 * size)
  const power = new Float64Array(2 * size)
  for (let start = 0; start < centred.length; start += length) {
    series.set(centred.subarray(start, start + length))
    fft.realTransform(spectrum, series)
    fft.completeSpectrum(spectrum)
    for (let real = 0; real < power.length; real += 2) power[real] += spectrum[real] ** 2 + spectrum[real + 1] ** 2
  }
  fft.inverseTransform(spectrum, power)
  return spectrum
}

function summed(centred: Float64Array, length: number, lag: number): number {
  let total = 0
  for (let start = 0; start < centred.length; start += length) {
    const end = start + length - lag
    for (let index = start; index < end; index++) total += centred[index] * centred[index + lag]
  }
  return total
}

/** The autocovariance at any lag, divided by `length`, and averaged over centred series that lie end to end. */
export function autocovariances(centred: Float64Array, length: number): (lag: number) => number {
  let complex: Float64Array | undefined
  return (lag) =>
    (lag < SUMMED_LAGS ? summed(centred, length, lag) : (complex ??= transformed(centred, length))[2 * lag]) /
    centred.length
}
