import { caution, type Notice, type Remedy } from '../../common/notice.ts'
import { abridged, counted, joined } from '../../common/wording.ts'
import { percentRange } from '../../document/format.ts'
import { ARMS, countStudies, countStudiesByArm } from '../../engine/arms.ts'
import { STUDIES_NEEDED } from '../../engine/few-studies.ts'
import { extent, mean, sum } from '../../engine/maths/statistics.ts'
import { isBeyond } from '../../engine/measures/curve.ts'
import type { Arm } from '../../engine/types.ts'
import { isAdjusted } from '../options/model.ts'
import type { AnalysedRow } from '../selection/selected.ts'
import type { Summary } from './answer.ts'
import { featured, fewestOf, isOnCurve, otherFit, pooledSummaries, type Result, rowsOf } from './result.ts'
import { categories, comparesTests, rowsOfLevel } from './rows.ts'

/** What the studies can support, however well the model was fitted. In order of importance. */

/** Limits further apart than this say little that could guide a decision. */
const WIDE_LIMITS = 0.5
/** A useless test's sensitivity and specificity add up to 1. */
const FAR_BELOW_CHANCE = 0.8
/** A slope rests on one study if the others have less than this share of the covariate's spread. */
const SHARE_OF_THE_OTHERS = 0.1
const MOST_QUOTED = 2
const USE_AUTO = {
  advice: 'Use intervals that allow for few studies (limits=auto).',
  offer: { label: 'Refit with intervals for few studies', options: { limits: 'auto' } },
}
const REPORT_WITH_CARE = { advice: "Report it as uncertain, beside each study's own result." }

function remedy({ run, answer }: Result): Remedy {
  const { limits } = run.options
  // For an adjusted model, auto is the small-sample limits.
  const isBest = answer.inference === 'bayes' || limits === 'auto' || (limits !== 'standard' && isAdjusted(run.options))
  return isBest ? REPORT_WITH_CARE : USE_AUTO
}

function worseThanChance({ answer }: Result): Notice[] {
  const worse = answer.summaries.filter(({ sensitivity, specificity, dor }) => {
    const total = (sensitivity?.estimate ?? 1) + (specificity?.estimate ?? 1)
    return total < FAR_BELOW_CHANCE || (dor?.upper ?? 1) < 1
  })
  if (worse.length === 0) return []
  const where = worse[0].where && ` for ${abridged(worse.map(({ name }) => name))}`
  const paper = `The test did worse than chance${where}: people with the condition tested positive less often than those without it.`
  const message = `${paper} Columns may be swapped, or the threshold reversed.`
  const advice = 'Check which columns hold TP, FP, FN and TN, and which results were counted as positive.'
  return [caution('worse-than-chance', 'doubt', message, { paper, gist: 'the test does worse than chance', advice })]
}

function loneSlope({ run, group, answer }: Result): Notice[] {
  if (run.options.cvtype !== 'con' || answer.summaries[0].label === null || group.studies < 3) return []
  const spread = (rows: AnalysedRow[]): number => {
    const values = rows.map((row) => row.covariate ?? 0)
    const centre = mean(values)
    return sum(values.map((value) => (value - centre) ** 2))
  }
  const ends = extent(group.rows.map((row) => row.covariate ?? 0))
  const lone = ends
    .map((end) => group.rows.find((row) => row.covariate === end)?.study)
    .find((study) => spread(group.rows.filter((row) => row.study !== study)) < SHARE_OF_THE_OTHERS * spread(group.rows))
  if (lone === undefined) return []
  const message = `The slope of ${run.columns.covariate} rests on one study, "${lone}": the others have the same value, or nearly. Anything else that sets that study apart is counted in the slope.`
  const advice = 'Leave that study out, and see whether the slope remains.'
  return [caution('lone-slope', 'doubt', message, { gist: 'the slope rests on one study', advice })]
}

function fewInArms(rows: AnalysedRow[]): string[] {
  const counts = countStudiesByArm(rows)
  const few = ARMS.filter((arm) => counts[arm] > 0 && counts[arm] < STUDIES_NEEDED.summary)
  const only = (arm: Arm): string => `only ${counted(counts[arm], 'study', 'studies')}`
  if (few.length === ARMS.length && few.every((arm) => counts[arm] === countStudies(rows))) return [only(few[0])]
  return few.map((arm) => `${only(arm)} for ${arm}`)
}

function fewStudies(result: Result): Notice[] {
  const { run, group } = result
  const labels = categories(run, group)
  const clauses = (labels.length > 0 ? labels : [null]).flatMap((label) => {
    const few = joined(fewInArms(rowsOfLevel(run, group, label)))
    return few === '' ? [] : label === null ? few : `${few} of "${label}"`
  })
  if (clauses.length === 0) return []
  const subject = labels.length > 0 ? 'The comparison' : 'The summary'
  const message = `${subject} rests on ${abridged(clauses, 4)}. So few studies say little about accuracy in other settings.`
  const several = `${clauses.length} ${comparesTests(run, group) ? 'tests' : 'levels'} have fewer than five studies`
  const gist = clauses.length === 1 ? `it rests on ${clauses[0]}` : several
  return [caution('few-studies', 'care', message, { gist, ...remedy(result) })]
}

/** Each arm of each summary that has an interval. */
function intervalsOf(summaries: Summary[]): { what: string; range: string; width: number; isExact: boolean }[] {
  return summaries.flatMap((each) =>
    ARMS.flatMap((arm) => {
      const { lower = null, upper = null } = each[arm] ?? {}
      if (lower === null || upper === null) return []
      const range = percentRange({ lower, upper })
      return { what: arm + each.where, range, width: upper - lower, isExact: each.separated.includes(arm) }
    }),
  )
}

function wideLimits(result: Result): Notice[] {
  const wide = intervalsOf(result.answer.summaries).filter(({ width }) => width > WIDE_LIMITS)
  if (wide.length === 0) return []
  const names = wide.map(({ what }) => what)
  const withRanges = wide.map(({ what, range }) => `${what} (${range})`)
  const message = `The interval is over 50 percentage points wide for ${abridged(withRanges, 3)}.`
  const paper = `Estimates were very imprecise for ${abridged(names, 3)}.`
  const gist = `the interval of ${wide[0].what} runs from ${wide[0].range}`
  // Small-sample limits of very few studies are far wider than they need be.
  const isFew = result.answer.summaries.some((each) => fewestOf(each) < STUDIES_NEEDED.summary)
  return [caution('wide-limits', 'care', message, { paper, gist, ...(isFew ? remedy(result) : REPORT_WITH_CARE) })]
}

function quotedSmallSample({ answer }: Result): string {
  const wider = otherFit(answer, 'small-sample')
  const levels = wider && featured(wider)
  if (!levels || levels.length > MOST_QUOTED) return ''
  const ranges = intervalsOf(levels).flatMap(({ what, range, isExact }) => (isExact ? [] : `${range} for ${what}`))
  return ranges.length > 0 ? ` The small-sample intervals are ${joined(ranges)}.` : ''
}

function narrowLimits(result: Result): Notice[] {
  const { run, group, answer } = result
  const modelled = ARMS.filter((arm) => answer.summaries.some((level) => !level.separated.includes(arm)))
  if (answer.inference !== 'standard' || modelled.length === 0) return []
  const gist = 'its intervals are too narrow for so few studies'
  if (run.options.limits !== 'standard') {
    const message =
      'There are too few studies for small-sample intervals, so the standard ones are given, which are too narrow.'
    return [caution('no-small-sample-limits', 'care', message, { gist, ...remedy(result) })]
  }
  const counts = countStudiesByArm(group.rows)
  if (modelled.some((arm) => counts[arm] < STUDIES_NEEDED.standardLimits)) {
    const message = `With fewer than ten studies the standard intervals are too narrow.${quotedSmallSample(result)}`
    return [caution('narrow-limits', 'care', message, { gist, ...USE_AUTO })]
  }
  if (answer.contrasts.length === 0 || group.studies >= STUDIES_NEEDED.many) return []
  const message = 'With fewer than 30 studies the standard intervals of a difference tend to be too narrow.'
  return [caution('narrow-limits', 'care', message, { gist, ...USE_AUTO })]
}

function beyondTheStudies(result: Result): Notice[] {
  const beyond = result.answer.summaries.filter((each) => {
    const { sensitivity, specificity } = each
    return (
      isOnCurve(each) &&
      sensitivity &&
      specificity &&
      isBeyond({ sensitivity: sensitivity.estimate, specificity: specificity.estimate }, rowsOf(result, each))
    )
  })
  if (beyond.length === 0) return []
  const places = beyond.map(({ where }) => where.trim())
  const message = `The curve is extrapolated beyond the sensitivities or specificities of the studies ${abridged(places, 4)}.`
  const advice = "Read it within the studies' range, or say so with the result."
  return [caution('beyond-the-studies', 'care', message, { gist: 'the curve is read beyond the studies', advice })]
}

/** Only for someone who asked for a point, or for a model that has no curve. */
function pointOfMixedCutOffs({ run: { options }, group }: Result): Notice[] {
  if (!group.mixedCutOffs || group.design.places.length > 0 || options.threshold !== null) return []
  const message = `The studies used different cut-offs (the column "${group.mixedCutOffs}"), so the summary point belongs to none of them.`
  const paper = 'The studies used different thresholds, so the summary point belongs to no one threshold.'
  const cure =
    options.reference === 'imperfect'
      ? { advice: 'Keep only the studies at one cut-off, or say so with the result.' }
      : {
          advice: 'Read the summary curve, or keep only the studies at one cut-off.',
          offer: { label: 'Read the curve', options: { atspec: 'median' } },
        }
  return [caution('mixed-cut-offs', 'care', message, { paper, gist: 'the studies used different cut-offs', ...cure })]
}

export function evidenceNotices(result: Result): Notice[] {
  if (pooledSummaries(result.answer).length === 0) return []
  return [
    worseThanChance,
    loneSlope,
    pointOfMixedCutOffs,
    wideLimits,
    fewStudies,
    narrowLimits,
    beyondTheStudies,
  ].flatMap((check) => check(result))
}
