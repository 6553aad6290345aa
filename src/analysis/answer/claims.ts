/** What is claimed of a covariate. Every claim rests on the interval that is printed beside it, and on nothing else. */
import { groupBy } from '../../common/group-by.ts'
import { joined } from '../../common/wording.ts'
import { capitalised, fixed, inProse, isFixed, pStatement, withLimits } from '../../document/format.ts'
import { ARMS, byArm } from '../../engine/arms.ts'
import type { Estimate } from '../../engine/results.ts'
import type { Arm } from '../../engine/types.ts'
import type { Answer, Contrast } from './answer.ts'
import { placeClause, poorMark } from './names.ts'
import type { Sentence } from './part.ts'
import { directionOf, isClearDifference, levelsOf, type Result } from './result.ts'
import { categories, comparesTests, directStudies } from './rows.ts'
import { flipped } from './summaries.ts'
import { limitsLabel } from './wording.ts'

/** More differences than this are named without their sizes. */
const MOST_SIZES = 4

/** A level that is only a number needs its column's name. */
export function levelWords({ run }: Result, label: string): string {
  return /\p{L}/u.test(label) ? label : `${run.columns.covariate} = ${label}`
}

function points(proportion: number): string {
  return inProse(fixed(100 * proportion, 1))
}

function negated(value: Estimate | null): Estimate | null {
  return value && flipped(value, (each) => -each)
}

/** An arm that the model holds equal, or that is chosen, is not compared. */
function comparedArms({ contrasts }: Answer): Arm[] {
  return ARMS.filter((arm) => contrasts.some((each) => each[`${arm}Difference`] && !isFixed(each[`${arm}Difference`])))
}

/** Its ratios stay as they were: no claim rests on them. */
function reversed(contrast: Contrast): Contrast {
  const { level, versus, probabilityHigher: higher } = contrast
  return {
    ...contrast,
    level: versus,
    versus: level,
    sensitivityDifference: negated(contrast.sensitivityDifference),
    specificityDifference: negated(contrast.specificityDifference),
    probabilityHigher: higher && byArm((arm) => (higher[arm] === null ? null : 1 - higher[arm])),
  }
}

/** Those against the reference level. Of a continuous covariate, its highest value against its lowest. */
export function mainContrasts({ run, answer }: Result): Contrast[] {
  const { contrasts, summaries } = answer
  if (run.options.cvtype !== 'con') return contrasts.filter(({ versus }) => versus === summaries[0].label)
  const span = ({ level, versus }: Contrast): number => Number(level) - Number(versus)
  const widest = Math.max(...contrasts.map((each) => Math.abs(span(each))))
  return contrasts
    .filter((each) => Math.abs(span(each)) === widest)
    .map((each) => (span(each) > 0 ? each : reversed(each)))
}

/** One level against another, at each place. */
function claimOfTwo(result: Result, contrasts: Contrast[]): string {
  const { covariate } = result.run.columns
  const isContinuous = result.run.options.cvtype === 'con'
  const [level, versus] = [contrasts[0].level, contrasts[0].versus].map((label) => levelWords(result, label))
  const arms = comparedArms(result.answer)
  const findings = arms.flatMap((arm) =>
    [...groupBy(contrasts, (each) => directionOf(each[`${arm}Difference`]))].map(([direction, own]) => ({
      arm,
      direction,
      at: placeClause(...own),
    })),
  )
  if (findings.every(({ direction }) => direction === 'unclear')) {
    const within = arms.length === 1 ? ` in ${arms[0]}${findings[0].at}` : ''
    return `there was no clear evidence of ${isContinuous ? `a change${within} with ${covariate}` : `a difference${within} between ${versus} and ${level}`}`
  }
  const rank = (direction: string | null): number => (direction === null ? 2 : Number(direction === 'unclear'))
  const alike = groupBy(
    findings.toSorted((a, b) => rank(a.direction) - rank(b.direction)),
    ({ direction, at }) => direction + at,
  )
  const clauses = [...alike.values()].map((same) => {
    const [{ direction, at }] = same
    const subject = joined(same.map(({ arm }) => arm)) + at
    if (direction === null) return `the difference in ${subject} has no interval`
    if (direction === 'unclear') return `${subject} did not clearly ${isContinuous ? 'change' : 'differ'}`
    if (isContinuous) return `${subject} ${direction === 'higher' ? 'rose' : 'fell'} as ${covariate} rose`
    return `${subject} ${same.length > 1 ? 'were' : 'was'} ${direction} for ${level} than for ${versus}`
  })
  return clauses.join(', and ')
}

/** Three or more levels against the reference, at the first place. */
function claimOfSeveral(result: Result, all: Contrast[], hasSizes: boolean): string {
  const contrasts = all.filter(({ at }) => at === all[0].at)
  const reference = levelWords(result, contrasts[0].versus)
  const arms = comparedArms(result.answer)
  const clear = arms.flatMap((arm) =>
    contrasts.filter((each) => isClearDifference(each[`${arm}Difference`])).map((each) => ({ arm, each })),
  )
  const lacking = (arm: Arm): Contrast[] => contrasts.filter((each) => directionOf(each[`${arm}Difference`]) === null)
  if (clear.length === 0 && arms.flatMap(lacking).length === 0)
    return `no level clearly differed from ${reference}${placeClause(contrasts[0])}`
  const named = (item: (typeof clear)[number], isFirst: boolean): string => {
    const difference = item.each[`${item.arm}Difference`]
    const size = directionOf(difference) === 'lower' ? negated(difference) : difference
    const name = levelWords(result, item.each.level)
    if (!hasSizes || clear.length > MOST_SIZES || size?.lower == null || size.upper === null) return name
    return `${name} (by ${points(size.estimate)} ${isFirst ? `percentage points, ${limitsLabel(result)}` : 'points,'} ${points(size.lower)} to ${points(size.upper)})`
  }
  let said = 0
  const clauses = arms.map((arm) => {
    const ways = (['higher', 'lower'] as const).flatMap((direction) => {
      const own = clear.filter((item) => item.arm === arm && directionOf(item.each[`${arm}Difference`]) === direction)
      return own.length > 0 ? `${direction} for ${joined(own.map((item) => named(item, said++ === 0)))}` : []
    })
    const subject = arm + placeClause(contrasts[0])
    const finding = ways.length > 0 ? `was ${ways.join(', and ')}` : 'did not clearly differ'
    const bare = lacking(arm)
    if (bare.length === 0) return `${subject} ${finding}`
    if (bare.length === contrasts.length) return `the differences in ${subject} have no interval`
    const names = (some: Contrast[]): string => joined(some.map(({ level }) => levelWords(result, level)))
    const others = ways.length > 0 ? '' : ` for ${names(contrasts.filter((each) => !bare.includes(each)))}`
    return `${subject} ${finding}${others}, and the difference for ${names(bare)} has no interval`
  })
  return `compared with ${reference}, ${clauses.join('; ')}`
}

function areSeveral({ run, answer }: Result): boolean {
  return run.options.cvtype !== 'con' && levelsOf(answer).length > 2
}

/** "sensitivity was lower for MRI than for CT, and specificity did not clearly differ"; null if nothing is compared. */
export function claimClause(result: Result, hasSizes = false): string | null {
  const contrasts = mainContrasts(result)
  if (contrasts.length === 0 || comparedArms(result.answer).length === 0) return null
  return areSeveral(result) ? claimOfSeveral(result, contrasts, hasSizes) : claimOfTwo(result, contrasts)
}

/** "The difference, MRI minus CT, was ...", for two levels or a continuous covariate. */
export function differenceSentence(result: Result): Sentence {
  const contrasts = areSeveral(result) ? [] : mainContrasts(result).slice(0, MOST_SIZES)
  const sizes = contrasts.flatMap((contrast) =>
    comparedArms(result.answer).flatMap((arm) => {
      const value = contrast[`${arm}Difference`]
      return value && !poorMark(contrast, arm) ? { value, of: ` in ${arm}${placeClause(contrast)}` } : []
    }),
  )
  if (sizes.length === 0) return null
  const clauses = sizes.map(({ value, of }, index) =>
    index === 0
      ? withLimits(value, points, ' percentage points', `${limitsLabel(result)} `) + of
      : withLimits(value, points, ' points') + of,
  )
  const [{ level, versus }] = contrasts
  return result.run.options.cvtype === 'con'
    ? `From ${result.run.columns.covariate} = ${versus} to ${level}, the change was ${joined(clauses)}.`
    : `The difference, ${levelWords(result, level)} minus ${levelWords(result, versus)}, was ${joined(clauses)}.`
}

/** With three levels or more: the other pairs, and what chance alone can do. */
export function manyContrastsSentences(result: Result): Sentence[] {
  const { contrasts, summaries, overall } = result.answer
  if (!areSeveral(result) || contrasts.length === 0) return []
  const pairs = contrasts.filter(({ at }) => at === contrasts[0].at)
  const others = pairs.filter(({ versus }) => versus !== summaries[0].label)
  const differs = (each: Contrast): boolean => ARMS.some((arm) => isClearDifference(each[`${arm}Difference`]))
  const clear = others.filter(differs)
  const test =
    overall && `The overall test of the ${levelsOf(result.answer).length} levels gave ${pStatement(overall.p)}.`
  return [
    clear.length === 1 && `${capitalised(claimOfTwo(result, clear))}.`,
    clear.length > 1 && `Of the other ${others.length} pairs, ${clear.length} differed.`,
    pairs.some(differs) && 'Among so many comparisons, some will differ by chance.',
    test,
  ]
}

/** Tests that were given to different people may differ for that reason. */
export function directnessSentence({ run, group }: Result): Sentence {
  const direct = directStudies(run, group)
  if (direct === 0) return comparesTests(run, group) && 'No study compared the tests directly.'
  const what = categories(run, group).length > 2 ? 'two or more of them' : 'them'
  if (group.studies === 1) return null
  if (direct === group.studies) return `Every study compared ${what} directly.`
  return `${direct < group.studies / 2 ? 'Only ' : ''}${direct} of the ${group.studies} studies compared ${what} directly.`
}
