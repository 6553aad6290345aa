/** The answer in large figures, as the window shows it. */
import { markNotes } from '../../../document/blocks.ts'
import { fixed, inProse, isFixed, MISSING, percent, percentRange, pStatement } from '../../../document/format.ts'
import { ARMS } from '../../../engine/arms.ts'
import type { Estimate } from '../../../engine/results.ts'
import type { Arm } from '../../../engine/types.ts'
import type { Contrast, Summary } from '../../answer/answer.ts'
import { levelWords, mainContrasts } from '../../answer/claims.ts'
import { ARM_NAMES, confidence, placeClause, poorMark, studiesByArm } from '../../answer/names.ts'
import { featured, freeArms, inReadingOrder, type Result } from '../../answer/result.ts'
import { basisClause, basisNotes, limitsLabel } from '../../answer/wording.ts'
import { chanceText } from '../comparison.ts'

export interface Tile {
  heading: string
  value: string
  /** Each is a label and a value. The first is the interval. */
  details: [string, string][]
  isPoor?: boolean
}

export interface Tiles {
  /** The one summary of all the studies has no name. */
  rows: { name: string | null; remark: string; tiles: Tile[] }[]
  notes: string[]
}

/** More would push the verdict off the screen; the tables have them all. */
const MOST_PAIRS = 3

function intervalOf(
  result: Result,
  value: Estimate | null,
  text: (end: number) => string,
  ifFixed: string,
): [string, string] {
  if (!value) return ['', 'Cannot be estimated']
  if (isFixed(value)) return ['', ifFixed]
  const { lower, upper } = value
  return lower === null || upper === null
    ? ['', 'No interval']
    : [limitsLabel(result), `${text(lower)} to ${text(upper)}`]
}

function accuracyTile(result: Result, summary: Summary, arm: Arm): Tile {
  const prediction = summary.prediction[arm]
  const details = [intervalOf(result, summary[arm], percent, 'As chosen')]
  if (prediction) details.push(['A new study', percentRange(prediction)])
  const isPoor = summary.poorlyDetermined.includes(arm)
  return { heading: ARM_NAMES[arm], value: percent(summary[arm]?.estimate), details, isPoor }
}

export function accuracyTiles(result: Result): Tiles {
  const isContinuous = result.run.options.cvtype === 'con'
  const shown = inReadingOrder(result.run, featured(result.answer))
  const hasPrediction = shown.some(({ prediction }) => ARMS.some((arm) => prediction[arm]))
  return {
    rows: shown.map((summary) => ({
      name: summary.where ? summary.name : null,
      // A value of a continuous covariate has no studies of its own.
      remark: isContinuous && summary.label !== null ? 'On the fitted line' : studiesByArm(summary),
      tiles: ARMS.map((arm) => accuracyTile(result, summary, arm)),
    })),
    notes: [
      ...basisNotes(result),
      ...(hasPrediction ? [`"A new study" is the ${confidence(result.run)} prediction interval.`] : []),
    ],
  }
}

function signedPoints(proportion: number): string {
  const text = inProse(fixed(100 * proportion, 1))
  return Number(text) > 0 ? `+${text}` : text
}

function differenceTile(result: Result, contrast: Contrast, arm: Arm): Tile {
  const value = contrast[`${arm}Difference`]
  const details = [intervalOf(result, value, signedPoints, 'Taken to be the same')]
  if (value && !isFixed(value)) {
    const higher = contrast.probabilityHigher?.[arm]
    // A probability near 0 would be read as a P value.
    if (higher != null)
      details.push([
        `Probability that it is ${higher < 0.5 ? 'lower' : 'higher'}`,
        chanceText(Math.max(higher, 1 - higher)),
      ])
    else if (value.p !== null) details.push(['', pStatement(value.p)])
  }
  const text = (value ? signedPoints(value.estimate) : MISSING) + poorMark(contrast, arm)
  return { heading: ARM_NAMES[arm], value: text, details }
}

/** Each level against the reference. */
export function differenceTiles(result: Result): Tiles {
  const contrasts = mainContrasts(result)
  const rows = (contrasts.length > MOST_PAIRS ? [] : contrasts).map((contrast) => ({
    name: `${levelWords(result, contrast.level)} minus ${levelWords(result, contrast.versus)}${placeClause(contrast)}`,
    remark: `in percentage points${basisClause(result)}`,
    tiles: freeArms(result.answer).map((arm) => differenceTile(result, contrast, arm)),
  }))
  return { rows, notes: markNotes(rows.flatMap(({ tiles }) => tiles.map(({ value }) => value))) }
}
