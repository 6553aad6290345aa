/** The supplement's tables, each of the whole review: further measures, parameters, checks and data. */
import { groupBy } from '../../../common/group-by.ts'
import { whole } from '../../../common/wording.ts'
import { numbers, table, texts, under } from '../../../document/blocks.ts'
import { fixed, MISSING } from '../../../document/format.ts'
import type { Row, Table } from '../../../document/types.ts'
import { ARMS } from '../../../engine/arms.ts'
import type { ModelKind } from '../../../engine/types.ts'
import { PARAMETER_LABELS, REGION_LABELS } from '../../answer/names.ts'
import type { Context } from '../../answer/part.ts'
import { pooledSummaries } from '../../answer/result.ts'
import { extrasOf } from '../../answer/rows.ts'
import { noticesOfAnswer } from '../../answer/verdict.ts'
import { ARM_COLUMNS, measureCell, ratioCells } from '../../answer/wording.ts'
import { parametersOf } from '../../models/choose.ts'
import { inPlainWords } from '../../options/plain-words.ts'
import { predictionCell } from '../../sections/heterogeneity.ts'
import { columnDetails } from '../../sections/study-details.ts'
import type { AnalysedRow } from '../../selection/selected.ts'
import { ownMethods } from './methods.ts'
import { intervalLabel, linesOf, methodNotes } from './results-table.ts'
import { groupsOf, type Item, type NamedGroup } from './review.ts'
import { distinctRows } from './studies.ts'

function pooledIn(items: Item[]): NamedGroup[] {
  const named = items.flatMap((main) => [
    main,
    ...main.sensitivityAnalyses.map((each) => ({ ...each, name: `${main.name}: ${each.name}` })),
  ])
  return groupsOf(named).filter(({ context }) => pooledSummaries(context.answer).length > 0)
}

/** A row under the analysis's name, or several under its heading. */
function namedRows(name: string, rows: Row[]): Row[] {
  if (rows.length === 1 && rows[0].cells[0] === '') return [{ ...rows[0], cells: rows[0].cells.with(0, name) }]
  return rows.length === 0
    ? []
    : [{ cells: [name, ...rows[0].cells.slice(1).map(() => '')] }, ...rows.map((row) => ({ ...row, isIndented: true }))]
}

function measuresTable(all: NamedGroup[]): Table {
  const contexts = all.map(({ context }) => context)
  const methods = methodNotes(contexts)
  const rows = all.flatMap(({ name, context }) => {
    const own = linesOf({ contexts: [context] }).flatMap(({ name: line, summary }): Row[] => {
      if (!summary) return []
      const ratios = [...ratioCells(summary), measureCell(summary, 'dor')]
      const ranges = ARMS.map((arm) => (summary.fixed === arm ? 'Fixed' : predictionCell(summary, arm)))
      return [{ cells: [line, ...ratios, ...ranges], footnotes: { 0: methods.of(context) } }]
    })
    return namedRows(name, own)
  })
  const columns = [
    ...texts('Analysis'),
    ...under(
      `Ratio (${intervalLabel(contexts)})`,
      numbers('Positive likelihood', 'Negative likelihood', 'Diagnostic odds'),
    ),
    ...under('Prediction interval', ARM_COLUMNS),
  ]
  const notes = ["A new study's true value is expected within the prediction interval.", ...methods.notes]
  return table('Likelihood ratios, odds ratios and prediction intervals', columns, rows, notes)
}

/** Only of a fit that is the answer's own. */
function parametersTable(all: NamedGroup[], model: ModelKind): Table {
  const labels = Object.entries(PARAMETER_LABELS[model]).filter(([name]) => name !== 'corr')
  const regions = model === 'bivariate' ? (['seLogitSe', 'seLogitSp', 'covEs'] as const) : []
  const rows = all.flatMap(({ name, context }) => {
    if (context.answer.model !== model) return []
    const own = parametersOf(context).map((level) => {
      const estimates: Partial<Record<string, { estimate: number } | null>> = level[model] ?? {}
      const values = [...labels.map(([key]) => estimates[key]?.estimate), ...regions.map((key) => level.region[key])]
      return { cells: [level.label ?? '', ...values.map((value) => fixed(value))] }
    })
    return namedRows(name, own)
  })
  const columns = [
    ...texts('Analysis'),
    ...numbers(...labels.map(([, label]) => label), ...regions.map((key) => REGION_LABELS[key])),
  ]
  const isBayesian = all.some(({ context: { answer } }) => answer.model === model && answer.inference === 'bayes')
  const notes = [
    `The names are RevMan's.${isBayesian ? ' Of a Bayesian fit, these are posterior medians and standard deviations.' : ''}`,
  ]
  return table(`Parameters of the ${model === 'hsroc' ? 'HSROC' : 'bivariate'} model`, columns, rows, notes)
}

/** What all the analyses of one kind have in common is in the methods. */
function checksTable(all: NamedGroup[]): Table {
  const told = all.map((each) => ({ ...each, sentences: ownMethods(each.context) }))
  const kinds = groupBy(told, ({ context: { answer } }) => answer.modelName + answer.inference)
  const rows = told.map(({ name, context, sentences }) => {
    const alike = kinds.get(context.answer.modelName + context.answer.inference) ?? []
    const isShared = (sentence: string): boolean =>
      alike.length > 1 && alike.every((other) => other.sentences.includes(sentence))
    const checks = noticesOfAnswer(context).flatMap(({ paper }) => (paper ? inPlainWords(paper) : []))
    return [name, [...sentences.filter((sentence) => !isShared(sentence)), ...checks].join(' ') || 'As in the methods.']
  })
  return table('How each analysis was fitted and checked', texts('Analysis', 'Particulars'), rows)
}

/** What tells one study's results for a test apart, such as their thresholds. */
function labelsOf(rows: AnalysedRow[], contexts: Context[]): string[][] {
  if (rows.length === 1) return [extrasOf(rows[0])]
  const values = rows.map((row) => {
    const table = contexts.find(({ group }) => group.rows.includes(row))?.run.presented?.table
    return new Map(table && columnDetails(table, rows).map(({ name, text }) => [name, text(row)]))
  })
  const differing = [...values[0].keys()].filter((name) => values.some((own) => own.get(name) !== values[0].get(name)))
  return values.map((own, at) =>
    differing.length > 0 ? differing.slice(0, 2).flatMap((name) => own.get(name) || []) : extrasOf(rows[at]),
  )
}

function dataTable(contexts: Context[]): Table {
  const byTest = groupBy(distinctRows(contexts), ({ test }) => test)
  const rows = [...byTest].flatMap(([test, own]): Row[] => [
    ...(test !== null && byTest.size > 1 ? [{ cells: [test], isHeading: true }] : []),
    ...[...groupBy(own, ({ study }) => study).values()].flatMap((same) => {
      const labels = labelsOf(same, contexts)
      return same.map(({ study, tp, fp, fn, tn }, index) => {
        const counts = [tp, fp, fn, tn].map((count, at) =>
          (at % 2 === 0 ? tp + fn : fp + tn) > 0 ? whole(count) : MISSING,
        )
        return { cells: [[study, ...labels[index]].join(', '), ...counts] }
      })
    }),
  ])
  const columns = [
    ...texts('Study'),
    ...numbers('True positives', 'False positives', 'False negatives', 'True negatives'),
  ]
  return table('The 2×2 tables that were analysed', columns, rows)
}

export function supplementTables(
  items: Item[],
  contexts: Context[],
): Record<'measures' | 'parameters' | 'checks' | 'data', Table[]> {
  const all = pooledIn(items)
  const filled = (...tables: Table[]): Table[] => tables.filter(({ rows }) => rows.length > 0)
  return {
    measures: all.length > 1 ? filled(measuresTable(all)) : [],
    parameters: filled(parametersTable(all, 'bivariate'), parametersTable(all, 'hsroc')),
    checks: all.length > 1 ? [checksTable(all)] : [],
    data: filled(dataTable(contexts)),
  }
}
