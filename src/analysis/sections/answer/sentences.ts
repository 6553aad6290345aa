import { counted, joined } from '../../../common/wording.ts'
import {
  capitalised,
  fixed,
  inProse,
  percent,
  percentWithLimits,
  pStatement,
  withLimits,
} from '../../../document/format.ts'
import { ARMS, countStudiesByArm } from '../../../engine/arms.ts'
import { extent } from '../../../engine/maths/statistics.ts'
import type { AccuracyPair } from '../../../engine/results.ts'
import type { Arm } from '../../../engine/types.ts'
import { isPowerless, leadingTest, type CovariateTest } from '../../covariate-test.ts'
import { adjustedFit, categories, comparesTests, directStudies, hasRepeats, participants } from '../../answer/rows.ts'
import { limitsLabel, whereOf, type Result, type Summary } from '../../answer/answer.ts'
import { effectsInWords, pairMark } from '../../answer/names.ts'
import { effectsOf } from '../../options/model.ts'
import type { Context, Sentence } from '../../answer/part.ts'
import type { Group, Run } from '../../answer/run.ts'

/** The answer in words. */

const MOST_LEVELS_IN_A_SENTENCE = 2
const MOST_READINGS_IN_A_SENTENCE = 4

/** "sensitivity was 75.0% (95% CI 59.1 to 86.2) and specificity was 90.8% (84.3 to 94.8)". */
export function accuracyClause(result: Result, pair: AccuracyPair, poor: Arm[] = []): string {
  const [first, second] = ARMS.map((arm, index) => {
    if (!pair[arm]) return `${arm} could not be estimated`
    const value = percentWithLimits(pair[arm], index && pair.sensitivity ? '' : `${limitsLabel(result)} `)
    return `${arm} was ${value}${poor.includes(arm) ? ', which is poorly determined,' : ''}`
  })
  return `${first} and ${second}`.replace(/,$/, '')
}

/** "12 studies (1,670 participants)". `more` follows the participants. */
export function sampleClause(group: Group, more = ''): string {
  const people = counted(participants(group.rows), hasRepeats(group) ? 'test result' : 'participant')
  const byArm = countStudiesByArm(group.rows)
  const short = ARMS.filter((arm) => byArm[arm] > 0 && byArm[arm] < group.studies)
  const arms =
    short.length > 0 ? `; ${joined(short.map((arm) => `${arm} from ${counted(byArm[arm], 'study', 'studies')}`))}` : ''
  return `${counted(group.studies, 'study', 'studies')} (${people}${more}${arms})`
}

export function summarySentence(result: Result, each: Summary): string {
  const { label, name, summary, poorlyDetermined } = each
  if (each.fixedSpecificity) {
    const doubt = poorlyDetermined.length > 0 ? ', which is poorly determined' : ''
    return `${capitalised(whereOf(each).trim())}, sensitivity was ${percentWithLimits(summary.sensitivity, `${limitsLabel(result)} `)}${doubt}.`
  }
  const clause = accuracyClause(result, summary, poorlyDetermined)
  if (label === null) return `Summary ${clause}.`
  if (each.where) return `${capitalised(each.where.trim())}, ${clause}.`
  return `${result.run.options.cvtype === 'con' ? 'At' : 'For'} ${name}, ${clause}.`
}

/** Whether sensitivity and specificity are each free to change with the covariate in the maximum likelihood fit. */
export function actsOnBothArms({ options }: Run): boolean {
  return effectsOf(options).filter((effect) => effect !== 'beta').length === ARMS.length
}

function differenceName(run: Run, group: Group, test: CovariateTest): string {
  // The test says nothing of what the covariate was not allowed to act on. A permutation is of the bivariate model.
  const isOfBoth = actsOnBothArms(run) || (test.kind === 'permutation' && run.options.method === 'h')
  const within = isOfBoth ? '' : ` in ${effectsInWords(run).replace('logit ', '')}`
  const labels = categories(run, group)
  if (labels.length === 0) return `a change${within} with ${run.columns.covariate}`
  const areNamed = labels.length === 2 && labels.every((label) => /\p{L}/u.test(label))
  return `a difference${within} between ${areNamed ? joined(labels) : `the levels of ${run.columns.covariate}`}`
}

export function evidenceClause({ run, group }: Result, test: CovariateTest): string {
  const difference = differenceName(run, group, test)
  if (isPowerless(run, test)) return `there were too few studies to show ${difference}`
  return `there was ${test.p < run.options.cialpha ? 'evidence' : 'no clear evidence'} of ${difference}`
}

function rangeSentence(summaries: Summary[]): string {
  const [first, second] = ARMS.map((arm) => {
    const values = summaries.flatMap(({ summary }) => summary[arm]?.estimate ?? [])
    if (values.length === 0) return `${arm} could not be estimated`
    const [least, most] = extent(values).map(percent)
    const doubt = summaries.some((each) => each.poorlyDetermined.includes(arm)) ? ' (poorly determined)' : ''
    return `${arm} ${least === most ? `was ${least}` : `ranged from ${least} to ${most}`}${doubt}`
  })
  return `Summary ${first}, and ${second}.`
}

/** "MRI minus CT", for two levels. */
export function differenceSentence(result: Result): Sentence {
  const { run, lead } = result
  if (lead.summaries.length !== 2 || lead.readings || run.options.cvtype === 'con') return null
  const [contrast] = lead.contrasts
  const arms = ARMS.filter(
    (arm) => contrast?.differences[arm]?.lower != null && !pairMark(lead.summaries, contrast, arm),
  )
  const clauses = arms.map((arm, index) => {
    const [unit, label] = index === 0 ? [' percentage points', `${limitsLabel(result)} `] : [' points', '']
    return `${withLimits(contrast.differences[arm], (value) => inProse(fixed(100 * value, 1)), unit, label)} in ${arm}`
  })
  return (
    arms.length > 0 &&
    `The difference, ${lead.summaries[1].name} minus ${lead.summaries[0].name}, was ${joined(clauses)}.`
  )
}

/** Tests that were given to different people may differ for that reason. */
export function directnessSentence({ run, group }: Result): Sentence {
  const direct = directStudies(run, group)
  if (direct === 0) return comparesTests(run, group) && 'No study compared the tests directly.'
  const what = categories(run, group).length > 2 ? 'two or more of them' : 'them'
  if (direct === group.studies) return `Every study compared ${what} directly.`
  return `${direct < group.studies / 2 ? 'Only ' : ''}${direct} of the ${group.studies} studies compared ${what} directly.`
}

/** With an interaction, an adjusted difference is an average of differences that are not alike. */
function interactionSentence({ run, group, lead }: Result): Sentence {
  const adjusters = lead.adjusters ?? []
  const tests = adjustedFit(group)?.tests.slice(1 + adjusters.length) ?? []
  const found = tests.flatMap(({ p }, index) =>
    p !== null && p < run.options.cialpha ? `${adjusters[index]} (${pStatement(p)})` : [],
  )
  return (
    found.length > 0 &&
    `There was evidence that the effect of ${run.columns.covariate} depends on ${joined(found)}, so the summaries are averages.`
  )
}

function withoutSummary(result: Result): string {
  const { group } = result
  if (group.single) return `In ${sampleClause(group)}, ${accuracyClause(result, group.single)}.`
  if (group.studies === 1) return `The one study gives ${group.rows.length} results, which are not pooled.`
  return group.basic ? `The model could not be fitted to these ${sampleClause(group)}.` : 'No model was fitted.'
}

export function answerSentence(result: Result): string {
  const { run, group, lead } = result
  const [first] = lead.summaries
  if (lead.wording) return lead.wording.answer(result)
  if (!first) return withoutSummary(result)
  const sample = sampleClause(group)
  const readings = lead.readings?.map((each) => summarySentence(result, each))
  const shownReadings = readings && (readings.length > MOST_READINGS_IN_A_SENTENCE ? [] : readings)
  if (shownReadings && first.label === null)
    return [`A summary curve was fitted to ${sample}.`, ...shownReadings].join(' ')
  if (first.label === null)
    return `In ${sample}, summary ${accuracyClause(result, first.summary, first.poorlyDetermined)}.`
  const test = leadingTest(run, group)
  const subject = `In ${sample}${lead.adjusters ? `, after adjustment for ${joined(lead.adjusters)}` : ''}`
  const finding = test
    ? `${subject}, ${evidenceClause(result, test)} (${test.kind === 'permutation' ? 'permutation test, ' : ''}${pStatement(test.p)}).`
    : `${subject}, accuracy was estimated by ${run.columns.covariate}.`
  const opening = [finding, interactionSentence(result)].filter(Boolean).join(' ')
  if (shownReadings) return [opening, directnessSentence(result), ...shownReadings].filter(Boolean).join(' ')
  if (run.options.cvtype === 'con') return `${opening} ${summarySentence(result, first)}`
  const levels =
    lead.summaries.length > MOST_LEVELS_IN_A_SENTENCE
      ? [rangeSentence(lead.summaries)]
      : lead.summaries.map((summary) => summarySentence(result, summary))
  return [opening, differenceSentence(result), directnessSentence(result), ...levels].filter(Boolean).join(' ')
}

/** What the other parts add to the answer. */
export function findingsOf(context: Context): string[] {
  return context.parts.flatMap((part) => part.finding?.(context) || [])
}
