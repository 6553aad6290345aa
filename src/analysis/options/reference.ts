/** What the user says of the reference standard. */
import { plain } from '../../document/format.ts'
import { isBetterThanChance } from '../../engine/latent/fit-latent-class.ts'
import type { Interval } from '../../engine/results.ts'
import type { Arm } from '../../engine/types.ts'
import { BadValue, choice, list, text, toItems, toNumber } from './fields.ts'
import { type Options, type OptionEntry, own, type Reason } from './spec.ts'

export const RANGE_OPTIONS = { sensitivity: 'refsens', specificity: 'refspec' } as const

/** One value of refsens or refspec. */
export interface GivenRange extends Interval {
  /** The type of reference standard; null for all that have no range of their own. */
  label: string | null
}

export function toGivenRange(item: string): GivenRange {
  const equals = item.lastIndexOf('=')
  const values = toItems(item.slice(equals + 1)).map(toNumber)
  if (values.length > 2) throw new BadValue('needs a value (0.9) or a range (0.7,0.95), with a point for decimals.')
  const [lower, upper = lower] = values
  const outside = values.find((value) => !(value > 0 && value <= 1))
  if (outside !== undefined) {
    throw new BadValue(`needs proportions between 0 and 1, such as 0.7,0.95 for 70% to 95%; ${outside} is not one.`)
  }
  if (lower > upper) throw new BadValue(`is backwards. Give the lower end first: ${upper},${lower}.`)
  return { label: item.slice(0, Math.max(equals, 0)).trim() || null, lower, upper }
}

/** "0.9" or "0.7,0.95". */
function rangeText({ lower, upper }: Interval): string {
  return [...new Set([lower, upper])].map(plain).join(',')
}

/** `of` names the type, if there are several. */
export function chanceFault(ranges: Record<Arm, Interval>, of = ''): Reason {
  if (isBetterThanChance(ranges)) return null
  return `refsens="${rangeText(ranges.sensitivity)}" and refspec="${rangeText(ranges.specificity)}" allow a reference standard${of} that is no better than chance. Their lowest values must add up to more than 1.`
}

function rangeConflict(arm: Arm, options: Options): Reason {
  const name = RANGE_OPTIONS[arm]
  const given = options[name].map(toGivenRange)
  if (options.reference === 'perfect') {
    return given.length > 0
      ? `${name}="${options[name][0]}" needs reference=imperfect. Set that, or leave ${name} out.`
      : null
  }
  if (given.length === 0) {
    return `reference=imperfect needs ${name}, the reference standard's ${arm}: a value such as 0.9, or a range such as 0.7,0.95.`
  }
  const labelled = given.findIndex(({ label }) => label !== null)
  if (labelled >= 0 && options.reftype === null) {
    return `${name}="${options[name][labelled]}" names a type of reference standard. Name the column of types with reftype.`
  }
  const second = given.findIndex(({ label }, index) => given.findIndex((other) => other.label === label) < index)
  if (second < 0) return null
  return `${name}="${options[name][second]}" is a second value for the same reference standard. Keep one; a range is one value with a comma, such as 0.7,0.95.`
}

function whilePerfect({ reference }: Options): Reason {
  return reference === 'perfect' ? 'the reference standard is taken as perfect' : null
}

function rangeOption(arm: Arm): OptionEntry<string[]> {
  return own(
    // Kept as written, once it has been checked.
    list((item) => (toGivenRange(item), item)),
    `Reference standard's ${arm}`,
    `The reference standard's own ${arm}, from evidence outside these studies: a value (0.9) or a range (0.7,0.95); repeat it as TYPE=0.7,0.95 for one type of reference standard.`,
    { place: 'card', restsOn: ['reference'], idle: whilePerfect, conflict: (options) => rangeConflict(arm, options) },
  )
}

function referenceConflict({ reference, threshold, covariate, reftype, refsens, refspec }: Options): Reason {
  if (reference === 'perfect') return null
  if (threshold !== null) {
    return 'reference=imperfect cannot be combined with the model for several thresholds. Leave out threshold, and analyse the rows of one threshold.'
  }
  if (covariate !== null) {
    return `reference=imperfect takes no covariate. Leave out covariate, or analyse each group on its own (byvar="${covariate}").`
  }
  // With types, the pairs of ranges are known only once the data are read.
  const [sensitivity, specificity] = [refsens, refspec].map((items) => items.map(toGivenRange).at(0))
  return reftype === null && sensitivity && specificity ? chanceFault({ sensitivity, specificity }) : null
}

export const REFERENCE_OPTIONS = {
  reference: own(
    choice({ perfect: 'Taken as perfect', imperfect: 'Allowed to err' }, 'perfect'),
    'Reference standard',
    'If it may err, a latent class model gives the answer, and the ordinary fit stands beside it.',
    {
      place: 'card',
      conflict: referenceConflict,
      fixes: ['unknown-reference', 'no-reference-range', 'reference-at-chance'],
    },
  ),
  refsens: rangeOption('sensitivity'),
  refspec: rangeOption('specificity'),
  reftype: own(
    text('column'),
    'Type of reference standard',
    "The column that names each study's reference standard, when they differ; each type gets its own accuracy.",
    {
      place: 'card',
      restsOn: ['reference'],
      idle: whilePerfect,
      conflict: ({ reference, reftype }): Reason =>
        reference === 'perfect' && reftype !== null
          ? `reftype="${reftype}" needs reference=imperfect. Set that, or leave reftype out.`
          : null,
    },
  ),
}
