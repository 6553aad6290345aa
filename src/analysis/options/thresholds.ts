/** The options of the model for several thresholds. */
import { joined } from '../../common/wording.ts'
import { choice, parsed, text, toDistinct, toNumber, toProportion } from './fields.ts'
import { START_NAMES } from './fitting.ts'
import { type Options, own, type Reason } from './spec.ts'

const IGNORED = [
  ...['method', 'structure', 'atspec', 'atsens', 'seed', 'start', 'tbpe', ...START_NAMES, 'debug'],
  ...['priorsens', 'priorspec', 'priorsd', 'reference', 'refsens', 'refspec', 'reftype'],
  ...['bothmodels', 'incbasic', 'cvsummorder', 'formatlr', 'predict', 'randeffs', 'checkmod'],
  ...['influence', 'deeks', 'ident'],
]

export function ignoredWithThresholds(name: string, { threshold }: Options): Reason {
  return threshold !== null && IGNORED.includes(name) ? 'the model for several thresholds has no such setting' : null
}

function withoutThreshold({ threshold }: Options): Reason {
  return threshold === null ? 'no column of thresholds is named (threshold)' : null
}

function thresholdConflict({ threshold, covariate, limits }: Options): Reason {
  if (threshold === null) return null
  if (covariate !== null) {
    return `The model for several thresholds takes no covariate. Leave out covariate, or analyse each group on its own (byvar="${covariate}").`
  }
  return limits === 'bayes' ? 'The model for several thresholds has no Bayesian form. Use limits=small-sample.' : null
}

function offTheScale({ threshold, thresholdat, thresholdscale }: Options): Reason {
  const values = thresholdat?.filter((value) => value <= 0) ?? []
  if (threshold === null || thresholdscale === 'linear' || values.length === 0) return null
  return `thresholdat has ${joined(values)}, and on the log scale a threshold must be above 0. Change it, or set thresholdscale=linear.`
}

export const THRESHOLD_OPTIONS = {
  threshold: own(
    text('column'),
    'Threshold',
    'The column of cut-offs, when there is a row for each study and cut-off; it chooses the model for several thresholds.',
    {
      place: 'card',
      conflict: thresholdConflict,
      fixes: [
        'bad-threshold',
        'mixed-units',
        'repeated-threshold',
        'totals-differ',
        'counts-out-of-order',
        'one-threshold',
        'one-threshold-each',
      ],
    },
  ),
  positive: own(
    choice({ high: 'High values', low: 'Low values' }, 'high'),
    'Positive results',
    'Which side of a threshold is a positive result.',
    { place: 'card', restsOn: ['threshold'], idle: withoutThreshold, fixes: ['wrong-direction'] },
  ),
  thresholdscale: own(
    choice({ log: 'Logarithmic', linear: 'Linear' }, 'log'),
    'Scale of the thresholds',
    "The scale on which the test's values are taken to be symmetric: log suits concentrations, and linear suits scores.",
    { restsOn: ['threshold'], idle: withoutThreshold, fixes: ['threshold-off-scale'] },
  ),
  thresholdat: own(
    parsed('numbers', (value) => toDistinct(value, toNumber)),
    'Thresholds to report',
    "Thresholds at which to give accuracy, beside the best one; by default the quartiles of the studies'.",
    { restsOn: ['threshold'], idle: withoutThreshold, conflict: offTheScale },
  ),
  sensitivityweight: own(
    parsed('number', toProportion, '0.5'),
    'Weight of sensitivity',
    'How much sensitivity counts in choosing the best threshold, between 0 and 1; specificity has the rest.',
    { place: 'card', restsOn: ['threshold'], idle: withoutThreshold },
  ),
}
