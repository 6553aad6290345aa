/** The first page: the answer, whether it can be used, and anything doubtful. */
import { counted, joined, whole } from '../../../common/wording.ts'
import { type Draft, draft, entryCallout, numbers, paragraph, table, texts } from '../../../document/blocks.ts'
import { percent, percentWithLimits, pStatement, ratioWithLimits } from '../../../document/format.ts'
import type { Row, Table } from '../../../document/types.ts'
import { ARMS } from '../../../engine/arms.ts'
import { extent } from '../../../engine/maths/statistics.ts'
import type { AccuracyPair, Fit, Level } from '../../../engine/results.ts'
import { categories, decisiveFit, hasRepeats, mainFit, observed, participants, reportedFits } from '../../group-facts.ts'
import { ARM_NAMES, confidence, effectsInWords, levelName, summaryMark } from '../../names.ts'
import { effectsOf } from '../../options/model.ts'
import type { Context, Part } from '../../part.ts'
import type { AnalysedRow, Group, Run } from '../../run.ts'
import { verdictOf, warningsBeside } from '../../verdict.ts'
import { alternativeDrafts } from '../alternatives.ts'
import { srocIllustration } from '../sroc-plot.ts'

const MOST_LEVELS_IN_A_SENTENCE = 2

/** "sensitivity was 75.0% (95% CI 59.1 to 86.2) and specificity 90.8% (84.3 to 94.8)". */
export function accuracyClause(run: Run, pair: AccuracyPair, poor: Level['poorlyDetermined'] = []): string {
  const [first, second] = ARMS.map((arm, index) => {
    if (!pair[arm]) return `${arm} could not be estimated`
    const value = percentWithLimits(pair[arm], index ? '' : `${confidence(run)} CI `)
    return `${arm} was ${value}${poor.includes(arm) ? ', which is poorly determined,' : ''}`
  })
  return `${first} and ${second}`.replace(/,$/, '')
}

export function sampleClause(group: Group): string {
  const total = participants(group.rows)
  return `${counted(group.studies, 'study', 'studies')} (${counted(total, hasRepeats(group) ? 'test result' : 'participant')})`
}

export function levelSentence(run: Run, level: Level): string {
  const opening = run.options.cvtype === 'con' ? 'At' : 'For'
  return `${opening} ${levelName(run, level)}, ${accuracyClause(run, level.summary, level.poorlyDetermined)}.`
}

/** Whether sensitivity and specificity are each free to change with the covariate. */
function actsOnBothArms({ options }: Run): boolean {
  return effectsOf(options).filter((effect) => effect !== 'beta').length === ARMS.length
}

export function evidenceClause(run: Run, group: Group, p: number): string {
  const strength = p < run.options.cialpha ? 'evidence' : 'no clear evidence'
  const labels = categories(run, group)
  // The test says nothing of what the covariate was not allowed to act on.
  const within = actsOnBothArms(run) ? '' : ` in ${effectsInWords(run).replace('logit ', '')}`
  if (labels.length === 0) return `there was ${strength} of a change${within} with ${run.columns.covariate}`
  const levels =
    labels.length === 2 && labels.every((label) => /\p{L}/u.test(label))
      ? joined(labels)
      : `the levels of ${run.columns.covariate}`
  return `there was ${strength} of a difference${within} between ${levels}`
}

function rangeSentence({ levels }: Fit): string {
  const [first, second] = ARMS.map((arm) => {
    const values = levels.flatMap((level) => level.summary[arm]?.estimate ?? [])
    if (values.length === 0) return `${arm} could not be estimated`
    const [least, most] = extent(values).map(percent)
    const doubt = levels.some((level) => level.poorlyDetermined.includes(arm)) ? ' (poorly determined)' : ''
    return `${arm} ${least === most ? `was ${least}` : `ranged from ${least} to ${most}`}${doubt}`
  })
  return `Summary ${first}, and ${second}.`
}

export function answerSentence(run: Run, group: Group): string {
  const fit = mainFit(group)
  const sample = sampleClause(group)
  if (!fit) {
    if (group.single) return `In ${sample}, ${accuracyClause(run, group.single)}.`
    return group.studies === 1
      ? `The one study gives ${group.rows.length} results, which are not pooled.`
      : 'No model was fitted.'
  }
  if (fit.status === 'failed') return `The model could not be fitted to these ${sample}.`
  const [first] = fit.levels
  if (!group.covariate) return `In ${sample}, summary ${accuracyClause(run, first.summary, first.poorlyDetermined)}.`
  const test = group.likelihoodRatio
  const opening = test
    ? `In ${sample}, ${evidenceClause(run, group, test.p)} (${pStatement(test.p)}).`
    : `In ${sample}, accuracy was estimated by ${run.columns.covariate}.`
  if (run.options.cvtype === 'con') return `${opening} ${levelSentence(run, first)}`
  if (fit.levels.length > MOST_LEVELS_IN_A_SENTENCE) return `${opening} ${rangeSentence(fit)}`
  return [opening, ...fit.levels.map((level) => levelSentence(run, level))].join(' ')
}

export function accuracyCells(level: Level): string[] {
  return ARMS.map((arm) => percentWithLimits(level.summary[arm]) + summaryMark(level, arm))
}

function ownResultsTable(run: Run, { rows }: Group): Table {
  const tests = new Set(rows.map((row) => row.test))
  const nameOf = (row: AnalysedRow): string => {
    const details = [...new Set([tests.size > 1 ? row.test : null, row.level])].filter(Boolean).join(', ')
    return rows.length > 1 ? `${row.study} (${details || `row ${row.row}`})` : row.study
  }
  return table(
    `Accuracy, with exact ${confidence(run)} confidence intervals`,
    [...texts('Study'), ...numbers(ARM_NAMES.sensitivity, ARM_NAMES.specificity)],
    rows.map((row) => [nameOf(row), ...ARMS.map((arm) => percentWithLimits(observed(run, row)[arm]))]),
  )
}

export function summaryTable(run: Run, group: Group): Table {
  if (group.studies === 1) return ownResultsTable(run, group)
  const fits = reportedFits(run, group).toReversed()
  const rows = fits.flatMap((fit) =>
    fit.levels.map((level): Row => {
      const ratios = (['lrPositive', 'lrNegative'] as const).map(
        (measure) => ratioWithLimits(level.summary[measure]) + summaryMark(level, measure),
      )

      return { cells: [levelName(run, level), whole(level.region.studies), ...accuracyCells(level), ...ratios] }
    }),
  )
  return table(
    `Summary accuracy, with ${confidence(run)} confidence intervals`,
    [
      ...texts(group.covariate ? (run.columns.covariate ?? '') : 'Analysis'),
      ...numbers('Studies', ARM_NAMES.sensitivity, ARM_NAMES.specificity, 'Positive LR', 'Negative LR'),
    ],
    rows,
    [
      'LR: likelihood ratio.',
      ...(fits.length > 1 ? ['"All studies" is from the model without the covariate.'] : []),
      ...(group.covariate && !actsOnBothArms(run)
        ? [`The model lets only ${effectsInWords(run)} depend on ${run.columns.covariate}.`]
        : []),
    ],
  )
}

function answerDrafts(context: Context): Draft[] {
  const { run, group } = context
  const summary = summaryTable(run, group)
  const answer = draft('answer', 'answer', null, [
    paragraph(answerSentence(run, group), 'lead'),
    verdictOf(context),
    ...(summary.rows.length > 0 ? [summary] : []),
    ...warningsBeside(context).map(entryCallout),
    ...(group.rows.length > 0 ? [srocIllustration(run, group)] : []),
  ])
  return [answer, ...alternativeDrafts(run, group, decisiveFit(group))]
}

export const ANSWER: Part = { heading: 'Summary', drafts: answerDrafts }
