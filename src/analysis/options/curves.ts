/** Where a summary curve is read. */
import { BadValue, parsed, toDistinct, toProportion } from './fields.ts'
import { type Options, own, type Reason } from './spec.ts'

function toProportions(value: string): number[] {
  return toDistinct(value, toProportion)
}

function toSpecificities(value: string): number[] | 'median' | 'none' {
  if (!/^[a-z]/i.test(value)) return toProportions(value)
  const word = (['median', 'none'] as const).find((each) => each === value.toLowerCase())
  if (word) return word
  throw new BadValue('needs a proportion such as 0.8, or median, or none.')
}

/** To lay over an analysis's options, for studies whose thresholds differ and for those whose thresholds do not. */
export const CURVE_VALUES = { atspec: 'median', atsens: '', method: '', adjust: '', interaction: '' }
export const POINT_VALUES = { atspec: '', atsens: '', method: 'b' }

export function asksForCurves({ atspec, atsens }: Options): boolean {
  return atsens !== null || (atspec !== null && atspec !== 'none')
}

function curveConflict(options: Options): Reason {
  const { atspec, atsens, reference } = options
  if (atsens !== null && atspec !== null && atspec !== 'none')
    return 'A curve is read one way at a time. Keep atspec or atsens.'
  return reference === 'imperfect' && asksForCurves(options)
    ? 'The model for an imperfect reference standard has no curve to read. Leave out atspec and atsens.'
    : null
}

export const CURVE_OPTIONS = {
  atspec: own(
    parsed('numbers', toSpecificities),
    'Read the curve at',
    "Specificities, such as 0.8, 0.9, at which to give the curve's sensitivity in place of a summary point; or median, or none. By default it is the median where the studies' cut-offs differ.",
    { conflict: curveConflict, libraryType: "number[] | 'median' | 'none'" },
  ),
  atsens: own(
    parsed('numbers', toProportions),
    'Read the curve at a sensitivity of',
    "Sensitivities at which to give the curve's specificity in place of a summary point.",
  ),
}
