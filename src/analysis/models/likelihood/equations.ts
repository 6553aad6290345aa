/** The fitted model written out, for the detailed log. */
import { type Entry, note } from '../../../common/log.ts'
import type { Fit } from '../../../engine/results.ts'

export function equationEntries(fit: Fit): Entry[] {
  const names = Object.keys(fit.start)
  const form = names.some((name) => /^m(sens|spec)/.test(name)) ? 'bivariate' : fit.model
  const value = (name: string): string => (names.includes(name) ? name : '0')
  const predictor = (name: string): string =>
    [
      value(name),
      ...names.filter((term) => term.startsWith(`${name}_cv`)).map((term) => `${term}*${term.slice(name.length + 1)}`),
    ].join(' + ')
  const isNested = names.some((name) => name.startsWith('s2w'))
  const own = (name: string): string => (isNested ? ` + ${name}` : '')
  const lines =
    form === 'hsroc'
      ? [
          `logitp = (${predictor('theta')} + ut + (${predictor('alpha')} + ua)*dis) * exp(-(${predictor('beta')})*dis), with dis = 0.5 for the diseased and -0.5 for the healthy`,
          'positives ~ binomial(n, p)',
          `ua, ut ~ normal([0, 0], [${value('s2ua')}, 0, ${value('s2ut')}])`,
        ]
      : [
          `logitp = (${predictor('msens')} + usens${own('wsens')})*sens + (${predictor('mspec')} + uspec${own('wspec')})*spec`,
          'true results ~ binomial(n, p)',
          `usens, uspec ~ normal([0, 0], [${value('s2usens')}, ${value('covsesp')}, ${value('s2uspec')}])`,
          ...(isNested
            ? [
                `wsens, wspec ~ normal([0, 0], [${value('s2wsens')}, 0, ${value('s2wspec')}]), for each level of a study`,
              ]
            : []),
        ]
  return lines.map((line) => note('equation', `Model: ${line}.`))
}
