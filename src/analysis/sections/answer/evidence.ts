import type { Offer } from '../../../common/log.ts'
import { abridged, counted, joined } from '../../../common/wording.ts'
import { fixed, percentRange } from '../../../document/format.ts'
import { ARMS, countStudies, countStudiesByArm } from '../../../engine/arms.ts'
import { STUDIES_NEEDED } from '../../../engine/few-studies.ts'
import { extent, mean, sum } from '../../../engine/maths/statistics.ts'
import type { Arm } from '../../../engine/types.ts'
import { isPowerless, leadingTest } from '../../covariate-test.ts'
import { categories, fewestStudies, isOnlyPooled, rowsOfLevel, summaryFit } from '../../answer/rows.ts'
import { headline, whereOf, type Result, type Summary } from '../../answer/answer.ts'
import { levelName } from '../../answer/names.ts'
import { isAdjusted } from '../../options/model.ts'
import { caution, type Notice } from '../../../common/notice.ts'
import type { AnalysedRow } from '../../selection/selected.ts'
import type { Run } from '../../answer/run.ts'

/** What the studies can support, however well the model was fitted. In order of importance. */

/** Limits further apart than this say little that could guide a decision. */
const WIDE_LIMITS = 0.5
/** A useless test's sensitivity and specificity add up to 1. */
const FAR_BELOW_CHANCE = 0.8
/** A slope rests on one study if the others have less than this share of the covariate's spread. */
const SHARE_OF_THE_OTHERS = 0.1
const MOST_QUOTED = 2

const AUTO_OFFER: Offer = { label: 'Refit with limits for few studies', options: { limits: 'auto' } }
const USE_AUTO = { advice: 'Use limits that allow for few studies (limits=auto).', offer: AUTO_OFFER }
const REPORT_WITH_CARE = { advice: "Report it as uncertain, beside each study's own result." }

function remedy({ run, lead }: Result): Pick<Notice, 'advice' | 'offer'> {
  const { limits } = run.options
  // For an adjusted model, auto is the small-sample limits.
  const isBest = lead.limits === 'bayes' || limits === 'auto' || (limits !== 'standard' && isAdjusted(run.options))
  return isBest ? REPORT_WITH_CARE : USE_AUTO
}

function worseThanChance({ run, lead }: Result): Notice[] {
  const worse = lead.summaries.filter(({ summary: { sensitivity, specificity, dor } }) => {
    const total = (sensitivity?.estimate ?? 1) + (specificity?.estimate ?? 1)
    return total < FAR_BELOW_CHANCE || (dor?.upper ?? 1) < 1
  })
  if (worse.length === 0) return []
  const where = worse[0].label === null ? '' : ` for ${abridged(worse.map((each) => levelName(run, each)))}`
  const paper = `The test did worse than chance${where}: people with the condition tested positive less often than those without it.`
  const message = `${paper} Columns may be swapped, or the threshold reversed.`
  const advice = 'Check which columns hold TP, FP, FN and TN, and which results were counted as positive.'
  return [{ ...caution('worse-than-chance', 'doubt', message, paper), gist: 'the test does worse than chance', advice }]
}

function loneSlope({ run, group }: Result): Notice[] {
  if (run.options.cvtype !== 'con' || !group.covariate || group.studies < 3) return []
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
  return [{ ...caution('lone-slope', 'doubt', message), gist: 'the slope rests on one study', advice }]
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
  const gist =
    clauses.length === 1 ? `it rests on ${clauses[0]}` : `${clauses.length} levels have fewer than five studies`
  return [{ ...caution('few-studies', 'care', message), gist, ...remedy(result) }]
}

function wideLimits(result: Result): Notice[] {
  const wide = headline(result.lead).flatMap((each) =>
    ARMS.flatMap((arm) => {
      const { lower = null, upper = null } = each.summary[arm] ?? {}
      const isWide = lower !== null && upper !== null && upper - lower > WIDE_LIMITS
      return isWide ? [{ what: arm + whereOf(each), range: percentRange({ lower, upper }) }] : []
    }),
  )
  if (wide.length === 0) return []
  const message = `The limits are over 50 percentage points apart for ${abridged(
    wide.map(({ what, range }) => `${what} (${range})`),
    3,
  )}.`
  const paper = `Estimates were very imprecise for ${abridged(
    wide.map(({ what }) => what),
    3,
  )}.`
  const gist = `the limits of ${wide[0].what} run from ${wide[0].range}`
  // Small-sample limits of very few studies are far wider than they need be.
  const isFew = result.lead.summaries.some(({ rows }) => fewestStudies(rows) < STUDIES_NEEDED.summary)
  return [{ ...caution('wide-limits', 'care', message, paper), gist, ...(isFew ? remedy(result) : REPORT_WITH_CARE) }]
}

function quotedSmallSample(run: Run, levels: Summary[]): string {
  if (levels.length > MOST_QUOTED) return ''
  const ranges = levels.flatMap((level) =>
    ARMS.flatMap((arm) => {
      const { lower = null, upper = null } = level.smallSample?.[arm] ?? {}
      if (lower === null || upper === null || level.separated.includes(arm)) return []
      return `${percentRange({ lower, upper })} for ${arm}${level.where ?? (level.label === null ? '' : ` (${levelName(run, level)})`)}`
    }),
  )
  return ranges.length > 0 ? ` The small-sample limits are ${joined(ranges)}.` : ''
}

function narrowLimits(result: Result): Notice[] {
  const { run, group, lead } = result
  const fit = summaryFit(group)
  if (lead.limits !== 'standard' || (fit && isOnlyPooled(fit))) return []
  const gist = 'its limits are too narrow for so few studies'
  if (run.options.limits !== 'standard') {
    const message =
      'There are too few studies for small-sample limits, so the standard ones are given, which are too narrow.'
    return [{ ...caution('no-small-sample-limits', 'care', message), gist, ...remedy(result) }]
  }
  const counts = countStudiesByArm(group.rows)
  const modelled = ARMS.filter((arm) => lead.summaries.some((level) => !level.separated.includes(arm)))
  if (modelled.every((arm) => counts[arm] >= STUDIES_NEEDED.standardLimits)) return []
  const message = `With fewer than ten studies the standard limits are too narrow.${quotedSmallSample(run, lead.sample ? lead.summaries.slice(0, 1) : lead.summaries)}`
  return [{ ...caution('narrow-limits', 'care', message), gist, ...USE_AUTO }]
}

function powerlessTest({ run, group }: Result): Notice[] {
  const test = leadingTest(run, group)
  if (test?.kind !== 'permutation' || !isPowerless(run, test)) return []
  const message = `No arrangement of these studies could give a P value below ${fixed(test.smallestP, 3)}, so the test could not have shown a difference, however large. The limits of a difference rest on the model's assumptions.`
  const advice = 'Describe the estimates, and claim neither a difference nor equality.'
  const gist = 'the studies are too few to show a difference'
  return [{ ...caution('too-few-to-compare', 'care', message), gist, advice }]
}

function smallP({ run, group }: Result): Notice[] {
  const test = leadingTest(run, group)
  if (!test || test.kind === 'permutation' || group.studies >= STUDIES_NEEDED.likelihoodRatio) return []
  const message = 'With fewer than 30 studies the P value of the likelihood ratio test tends to be too small.'
  const cure =
    run.options.limits === 'standard' && test.kind !== 'adjusted'
      ? { advice: 'Use the permutation test, and limits that allow for few studies (limits=auto).', offer: AUTO_OFFER }
      : { advice: 'Do not claim a difference from this P value alone.' }
  return [
    { ...caution('small-p-value', 'care', message), gist: 'with so few studies the P value is too small', ...cure },
  ]
}

export function evidenceNotices(result: Result): Notice[] {
  if (result.lead.summaries.length === 0) return []
  return [worseThanChance, loneSlope, powerlessTest, wideLimits, fewStudies, smallP, narrowLimits].flatMap((check) =>
    check(result),
  )
}
