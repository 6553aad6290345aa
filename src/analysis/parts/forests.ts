/** The forest plots: of the studies, of a run's groups, of the ratios between levels, and of the fits that leave a study out. */
import { fixed, MISSING, testOf } from '../../document/format.ts'
import { axisOver, proportionAxis, ratioAxis } from '../../document/plots/axes.ts'
import type { Figure } from '../../document/plots/figure.ts'
import { forestFigure, type ForestRow } from '../../document/plots/forest.ts'
import { ARMS } from '../../engine/arms.ts'
import type { Comparison, Estimate, Fit, Level } from '../../engine/results.ts'
import { categories, mainFit, observed } from '../group-facts.ts'
import {
  ARM_NAMES,
  comparisonName,
  confidence,
  groupingName,
  idOf,
  leftOutMark,
  levelName,
  MEASURE_NAMES,
  pairMark,
  summaryMark,
} from '../names.ts'
import type { AnalysedRow, Group, Run } from '../run.ts'

const PROPORTION_PANELS = ARMS.map((arm) => ({ title: ARM_NAMES[arm], axis: proportionAxis(undefined, 2) }))

function armHeadings(run: Run): string[] {
  return ARMS.map((arm) => `${ARM_NAMES[arm]} (${confidence(run)} CI)`)
}

function compact(value: Estimate | null, decimals = 2): string {
  if (!value) return MISSING
  const [estimate, lower, upper] = [value.estimate, value.lower, value.upper].map((each) => fixed(each, decimals))
  return value.lower === null ? estimate : `${estimate} (${lower}, ${upper})`
}

function heading(text: string): ForestRow {
  return { role: 'heading', cells: [text], estimates: [], series: 0 }
}

function studyRow(run: Run, row: AnalysedRow, series: number): ForestRow {
  const accuracy = observed(run, row)
  const estimates = ARMS.map((arm) => accuracy[arm])
  const counts = [row.tp, row.fp, row.fn, row.tn].map((count, at) => (estimates[at % 2] ? String(count) : MISSING))
  const needsValue = run.options.cvtype === 'con' && row.level !== null && !row.study.endsWith(` ${row.level}`)
  const name = needsValue ? `${row.study} (${row.level})` : row.study
  return { role: 'item', cells: [name, ...counts, ...estimates.map((value) => compact(value))], estimates, series }
}

function summaryRow(name: string, level: Level, series: number): ForestRow {
  const estimates = ARMS.map((arm) => level.summary[arm])
  const texts = ARMS.map((arm) => compact(level.summary[arm]) + summaryMark(level, arm))
  return { role: 'summary', cells: [name, '', '', '', '', ...texts], estimates, series }
}

function studyRows(run: Run, group: Group): ForestRow[] {
  const levels = mainFit(group)?.levels ?? []
  const labels = categories(run, group)
  if (labels.length > 0) {
    return labels.flatMap((label, index) => [
      heading(label),
      ...group.rows.filter((row) => row.level === label).map((row) => studyRow(run, row, index)),
      ...levels.filter((level) => level.label === label).map((level) => summaryRow('Summary', level, index)),
    ])
  }
  return [
    ...group.rows.toSorted((a, b) => (a.covariate ?? 0) - (b.covariate ?? 0)).map((row) => studyRow(run, row, 0)),
    ...levels.map((level) => summaryRow(level.label === null ? 'Summary' : `Summary at ${level.label}`, level, 0)),
  ]
}

export function coupledForest(run: Run, group: Group): Figure {
  const limits = `(${confidence(run)} CI)`
  return forestFigure({
    id: idOf(run, group, 'forest-plot'),
    name: 'Forest plot',
    alt: `Coupled forest plot of the counts, sensitivity and specificity of each study, with ${confidence(run)} confidence intervals.`,
    headings: ['Study', 'TP', 'FP', 'FN', 'TN', `Sens. ${limits}`, `Spec. ${limits}`],
    panels: PROPORTION_PANELS,
    rows: studyRows(run, group),
  })
}

export function overviewForest(run: Run): Figure {
  const rows = run.groups.map(({ by, studies, basic, single }): ForestRow => {
    const level = basic?.levels[0]
    const estimates = ARMS.map((arm) => (level?.summary ?? single)?.[arm] ?? null)
    const texts = ARMS.map((arm, at) => compact(estimates[at]) + (level ? summaryMark(level, arm) : ''))
    return { role: 'item', cells: [by ?? '', String(studies), ...texts], estimates, series: 0 }
  })
  return forestFigure({
    id: 'overview-plot',
    name: 'Overview',
    alt: 'Forest plot of the summary sensitivity and specificity of each analysis.',
    headings: [groupingName(run), 'Studies', ...armHeadings(run)],
    panels: PROPORTION_PANELS,
    rows,
  })
}

/** One plot for sensitivity and specificity and one for the odds ratio, whose scale is far wider. */
export function ratioForests(run: Run, group: Group, fit: Fit): Figure[] {
  const item = (pair: Comparison, measure: 'sensitivity' | 'specificity' | 'dor'): ForestRow => {
    const ratio = pair.ratios[measure]
    const cells = [comparisonName(run, fit, pair), compact(ratio) + pairMark(fit, pair, measure), testOf(ratio)]
    return { role: 'item', cells, estimates: [ratio], series: 0 }
  }
  return ([ARMS, ['dor']] as const).map((measures) => {
    const rows = measures.flatMap((measure) => [
      heading(`Relative ${MEASURE_NAMES[measure].toLowerCase()}`),
      ...fit.comparisons.map((pair) => item(pair, measure)),
    ])
    const ends = rows.flatMap(({ estimates: [ratio] }) =>
      ratio ? [ratio.estimate, ratio.lower ?? 1, ratio.upper ?? 1] : [],
    )
    const what = measures.map((measure) => MEASURE_NAMES[measure].toLowerCase()).join(' and ')
    return forestFigure({
      id: idOf(run, group, `relative-${measures[0]}-plot`),
      name: `Relative ${what}`,
      alt: `Forest plot of the relative ${what} for each pair of levels of ${run.columns.covariate}.`,
      headings: ['Comparison', `Ratio (${confidence(run)} CI)`, 'P value'],
      panels: [{ title: 'Ratio (log scale)', axis: ratioAxis(ends), place: Math.log, reference: 1 }],
      rows,
    })
  })
}

export function leaveOneOutForest(run: Run, group: Group, fit: Fit, index: number): Figure {
  const level = fit.levels[index]
  const rows = (fit.leaveOneOut ?? []).map((refit): ForestRow => {
    const estimates = ARMS.map((arm) => refit.levels[index]?.[arm] ?? null)
    const texts = ARMS.map((arm, at) => compact(estimates[at], 3) + leftOutMark(fit, refit, index, arm))
    return { role: 'item', cells: [refit.study, ...texts], estimates, series: index }
  })
  rows.push({
    role: 'summary',
    cells: ['None', ...ARMS.map((arm) => compact(level.summary[arm], 3) + summaryMark(level, arm))],
    estimates: ARMS.map((arm) => level.summary[arm]),
    series: index,
  })
  const panels = ARMS.map((arm, at) => {
    const ends = rows.flatMap(({ estimates: { [at]: value } }) =>
      value ? [value.lower ?? value.estimate, value.upper ?? value.estimate] : [],
    )
    const axis = ends.length > 0 ? axisOver(ends, undefined, 2) : proportionAxis(undefined, 2)
    return { title: ARM_NAMES[arm], axis, reference: level.summary[arm]?.estimate }
  })
  const of = level.label === null ? '' : `, ${levelName(run, level)}`
  return forestFigure({
    id: idOf(run, group, `leave-one-out-plot-${index}`),
    name: `Leave-one-out plot${of}`,
    alt: `Forest plot of the summary sensitivity and specificity with each study left out in turn${of}.`,
    headings: ['Study left out', ...armHeadings(run)],
    panels,
    rows,
  })
}
