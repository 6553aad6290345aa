/** Between the two models' parameters, in the macro's order (Harbord 2007). */

export const BIVARIATE_NAMES = ['msens', 'mspec', 's2usens', 's2uspec', 'covsesp'] as const
export const HSROC_NAMES = ['alpha', 'theta', 'beta', 's2ua', 's2ut'] as const
export const PARAMETER_NAMES = { bivariate: BIVARIATE_NAMES, hsroc: HSROC_NAMES }

export function hsrocToBivariate([alpha, theta, beta, s2ua, s2ut]: number[]): number[] {
  const ratio = Math.exp(beta / 2)
  const spread = s2ut + s2ua / 4
  return [
    (theta + alpha / 2) / ratio,
    (alpha / 2 - theta) * ratio,
    spread / ratio ** 2,
    spread * ratio ** 2,
    s2ua / 4 - s2ut,
  ]
}

/** `beta` is found from the variances, unless it is given. Rounding can take a zero variance just below zero. */
export function bivariateToHsroc([a, b, vA, vB, c]: number[], beta = Math.log(vB / vA) / 2): number[] {
  const ratio = Math.exp(beta / 2)
  const spread = Math.sqrt(vA * vB)
  return [
    ratio * a + b / ratio,
    (ratio * a - b / ratio) / 2,
    beta,
    Math.max(0, 2 * (spread + c)),
    Math.max(0, (spread - c) / 2),
  ]
}
