export function logit(probability: number): number {
  return Math.log(probability / (1 - probability))
}

export function expit(logOdds: number): number {
  return 1 / (1 + Math.exp(-logOdds))
}

/** ln expit(x). The naive form rounds to 0 above 37, and to -Infinity far below. */
export function logExpit(logOdds: number): number {
  return Math.min(logOdds, 0) - Math.log1p(Math.exp(-Math.abs(logOdds)))
}
