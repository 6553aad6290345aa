import { whole } from '../../../common/wording.ts'
import { numbers, table, texts } from '../../../document/blocks.ts'
import { percentWithLimits, ratioWithLimits } from '../../../document/format.ts'
import type { Column, Table } from '../../../document/types.ts'
import { ARMS, countStudiesByArm } from '../../../engine/arms.ts'
import { splitsStudies, type StudyRow } from '../../../engine/types.ts'
import { extrasOf, hasRandomEffects, hasRepeats, observed, showsPooled } from '../../answer/rows.ts'
import { adjustedClause, limitsName, type Result, type Summary } from '../../answer/answer.ts'
import { ARM_NAMES, confidence, effectsInWords, summaryMark } from '../../answer/names.ts'
import type { AnalysedRow } from '../../selection/selected.ts'
import type { Group, Run } from '../../answer/run.ts'
import { actsOnBothArms } from './sentences.ts'

/** The answer's tables. */

type Estimates = Pick<Summary, 'summary' | 'separated' | 'poorlyDetermined'>

export function accuracyCells(level: Estimates): string[] {
  return ARMS.map((arm) => percentWithLimits(level.summary[arm]) + summaryMark(level, arm))
}

/** "33", or "33 / 1" where the arms have different studies. */
export function studiesCell(rows: readonly StudyRow[]): string {
  return [...new Set(Object.values(countStudiesByArm(rows)))].map(whole).join(' / ')
}

export function studiesNotes(cells: string[]): string[] {
  return cells.some((cell) => cell.includes('/')) ? ['Studies: those that give sensitivity / specificity.'] : []
}

function ownResultsTable(run: Run, { rows }: Group): Table {
  const tests = new Set(rows.map((row) => row.test))
  const nameOf = (row: AnalysedRow): string => {
    const details = [...new Set([tests.size > 1 ? row.test : null, row.level, ...extrasOf(row)])]
      .filter(Boolean)
      .join(', ')
    return rows.length > 1 ? `${row.study} (${details || `row ${row.row}`})` : row.study
  }
  return table(
    `Accuracy, with exact ${confidence(run)} confidence intervals`,
    [...texts('Study'), ...numbers(ARM_NAMES.sensitivity, ARM_NAMES.specificity)],
    rows.map((row) => [nameOf(row), ...ARMS.map((arm) => percentWithLimits(observed(run, row)[arm]))]),
  )
}

function shownSummaries({ run, group, lead }: Result): Summary[] {
  if (lead.readings) return lead.readings
  return lead.pooled && showsPooled(run, group) ? [...lead.summaries, lead.pooled] : lead.summaries
}

function nameColumn({ run, group }: Result): Column[] {
  return texts(group.covariate ? (run.columns.covariate ?? '') : 'Analysis')
}

export function summaryTable(result: Result): Table {
  const { run, group, lead } = result
  if (group.studies === 1) return ownResultsTable(run, group)
  const summaries = shownSummaries(result)
  const rows = summaries.map((each) => [
    each.name,
    studiesCell(each.rows),
    ...accuracyCells(each),
    ...(['lrPositive', 'lrNegative'] as const).map(
      (ratio) => ratioWithLimits(each.summary[ratio]) + summaryMark(each, ratio),
    ),
  ])
  const isRestricted =
    group.covariate && !actsOnBothArms(run) && (lead.limits !== 'bayes' || run.options.method === 'b')
  return table(
    `${lead.readings ? 'The summary curve at stated specificities' : 'Summary accuracy'}${adjustedClause(result)}, with ${limitsName(result)} intervals`,
    [...nameColumn(result), ...numbers('Studies', ...Object.values(ARM_NAMES), 'Positive LR', 'Negative LR')],
    rows,
    [
      'LR: likelihood ratio.',
      ...(lead.limits === 'bayes' ? ['Estimates are medians from the Bayesian fit.'] : []),
      ...studiesNotes(rows.map(([, studies]) => studies)),
      ...(lead.pooled && summaries.includes(lead.pooled)
        ? [`"All studies" is from the model without the covariate${lead.adjusters ? ', and is not adjusted' : ''}.`]
        : []),
      ...(isRestricted ? [`The model lets only ${effectsInWords(run)} depend on ${run.columns.covariate}.`] : []),
    ],
  )
}

function standardSource({ run: { options }, group, lead }: Result): string {
  if (lead.adjusters) return 'Each level is adjusted, as above. '
  if (!group.basic) return ''
  const isMacroModel = options.structure === 'full' && (!group.covariate || options.cvvariances === 'shared')
  return `${isMacroModel ? 'MetaDAS prints these, and ' : ''}RevMan's parameters come from this fit. `
}

function standardNotes(result: Result): string[] {
  const { run, group, lead } = result
  const linksRows =
    hasRepeats(group) &&
    !splitsStudies(group.covariate ? run.options.cvvariances : 'shared') &&
    hasRandomEffects(run.options.structure)
  return [
    `${standardSource(result)}With few studies these intervals are too narrow.`,
    ...(lead.limits === 'bayes' && linksRows
      ? ['This fit links the results of one study and the Bayesian fit does not, so their estimates can differ.']
      : []),
  ]
}

/** What MetaDAS and other programs print, to stand beside the results that lead. */
export function standardTable(result: Result): Table[] {
  const rows = shownSummaries(result).flatMap(({ name, standard }) =>
    standard ? [[name, ...accuracyCells(standard)]] : [],
  )
  if (rows.length === 0) return []
  const caption = `For comparison: maximum likelihood estimates with standard ${confidence(result.run)} confidence intervals`
  return [table(caption, [...nameColumn(result), ...numbers(...Object.values(ARM_NAMES))], rows, standardNotes(result))]
}
