import { DEFAULT_PRIORS, priorFromRange } from '../../engine/bayes/priors.ts'
import type { Priors } from '../../engine/bayes/results.ts'
import type { Arm } from '../../engine/types.ts'
import { BadValue, parsed, toItems, toNumber, toProportion, toWholeNumber } from './fields.ts'
import { mayBeBayesian } from './model.ts'
import { type OptionEntry, type Options, own, type Reason } from './spec.ts'

/** The seed and the priors of the Bayesian fit. */

function toRange(value: string): number[] {
  const range = toItems(value).map(toProportion)
  if (range.length === 2 && range[0] < range[1]) return range
  throw new BadValue('needs two proportions, the lower first, such as 0.5,0.99.')
}

const SCALES = { least: 0.01, most: 100 }

function toScale(value: string): number {
  const scale = toNumber(value)
  if (scale >= SCALES.least && scale <= SCALES.most) return scale
  throw new BadValue(`needs a number from ${SCALES.least} to ${SCALES.most}, such as 1.`)
}

function withoutBayes(options: Options): Reason {
  return mayBeBayesian(options) ? null : 'there is no Bayesian fit (limits=bayes)'
}

function rangeOption(arm: Arm): OptionEntry<number[] | null> {
  return own(
    parsed('numbers', toRange),
    `Prior range of ${arm}`,
    `Two proportions between which the summary ${arm} is 95% sure to lie, before the studies are seen; by default nearly 0 to 1.`,
    { idle: withoutBayes },
  )
}

export const BAYES_OPTIONS = {
  seed: own(
    parsed('number', (value) => toWholeNumber(value, 0, 2 ** 31 - 1), '1'),
    'Seed',
    'Starts the random numbers of a Bayesian fit. The same seed gives the same result.',
    { idle: (options): Reason => (options.reference === 'imperfect' ? null : withoutBayes(options)) },
  ),

  priorsens: rangeOption('sensitivity'),
  priorspec: rangeOption('specificity'),
  priorsd: own(
    parsed('number', toScale, String(DEFAULT_PRIORS.sdScale)),
    'Prior scale of variation',
    'The scale of the half-normal prior of the SDs of the logits between studies.',
    { idle: withoutBayes },
  ),
}

export function priorsOf({ priorsens, priorspec, priorsd }: Options): Priors {
  return {
    sensitivity: priorsens ? priorFromRange(priorsens[0], priorsens[1]) : DEFAULT_PRIORS.sensitivity,
    specificity: priorspec ? priorFromRange(priorspec[0], priorspec[1]) : DEFAULT_PRIORS.specificity,
    sdScale: priorsd,
  }
}
