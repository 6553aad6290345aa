/** The guide's tables of summary and relative measures, and its tests of the covariate. */
import { draft, type Draft, numbers, table, texts } from '../../../../document/blocks.ts'
import { capitalised, fixed, isFixed, percent, pValue, ratioFormat } from '../../../../document/format.ts'
import type { Table } from '../../../../document/types.ts'
import { MACRO_DF } from '../../../../engine/maths/distributions.ts'
import type { Estimate, Fit, Level, RelativeName, SummaryName } from '../../../../engine/results.ts'
import {
  ARM_NAMES,
  contrastName,
  levelName,
  MEANINGS,
  MEASURE_NAMES,
  MEASURES,
  poorMark,
  RELATIVE_NAMES,
  RELATIVES,
  summaryMark,
} from '../../../answer/names.ts'
import type { Run } from '../../../answer/run.ts'
import { estimatesOf } from '../answer.ts'
import { limitColumns } from './parameters.ts'

interface Item<Measure> {
  measure: Measure
  level: Level
  index: number
}

/** Every measure of every level, in the order that `cvsummorder` asks for. */
function ordered<Measure>(run: Run, fit: Fit, measures: Measure[]): Item<Measure>[] {
  return run.options.cvsummorder === 'level'
    ? fit.levels.flatMap((level, index) => measures.map((measure) => ({ measure, level, index })))
    : measures.flatMap((measure) => fit.levels.map((level, index) => ({ measure, level, index })))
}

export function summaryItems(run: Run, fit: Fit): Item<SummaryName>[] {
  return ordered(run, fit, MEASURES)
}

export function relativeItems(run: Run, fit: Fit): Item<RelativeName>[] {
  return ordered(run, fit, RELATIVES).filter(({ index }) => index > 0)
}

/** The macro gives four decimals. A review has each estimate in one style throughout. */
function valueCells(
  { options }: Run,
  value: Estimate | null | undefined,
  mark: string,
  isProportion = false,
): string[] {
  const format = options.report === 'metadas' ? fixed : isProportion ? percent : ratioFormat(value?.estimate ?? 0)
  return [format(value?.estimate) + (value ? mark : ''), format(value?.lower), format(value?.upper)]
}

/** The column that the rows are grouped by comes first. */
function inOrder<Cell>(run: Run, measure: Cell, level: Cell): Cell[] {
  return run.options.cvsummorder === 'level' ? [level, measure] : [measure, level]
}

function summaryMeasures(run: Run, fit: Fit, covariate: string | null): Table {
  const rows = summaryItems(run, fit).map(({ measure, level }) => [
    ...(covariate === null ? [MEASURE_NAMES[measure]] : inOrder(run, MEASURE_NAMES[measure], levelName(run, level))),
    ...valueCells(run, level.summary[measure], summaryMark(estimatesOf(level), measure), measure in ARM_NAMES),
  ])
  const labels = covariate === null ? ['Measure'] : inOrder(run, 'Measure', covariate)
  return table(
    `Summary estimates of test accuracy measures${covariate === null ? '' : ` for covariate ${covariate}`}`,
    [...texts(...labels), ...numbers('Estimate'), ...limitColumns(run)],
    rows,
  )
}

function relativeMeasures(run: Run, fit: Fit): Table {
  const [reference] = fit.levels
  const rows = relativeItems(run, fit).map(({ measure, level }) => {
    const value = level.relative?.[measure]
    const pair = contrastName(run, { level: level.label ?? '', versus: reference.label ?? '' })
    const names = inOrder(run, RELATIVE_NAMES[measure], pair)
    if (isFixed(value)) return [...names, fixed(value?.estimate), '', '', 'Fixed']
    const mark = poorMark(level, measure) || poorMark(reference, measure)
    return [...names, ...valueCells(run, value, mark), pValue(value?.p)]
  })
  return table(
    `Estimates of relative measures of test accuracy for covariate ${run.columns.covariate}`,
    [
      ...texts(...inOrder(run, 'Measure', 'Comparison')),
      ...numbers('Estimate'),
      ...limitColumns(run),
      ...numbers('P value'),
    ],
    rows,
    ['DOR: diagnostic odds ratio. A ratio of 1 is no difference.'],
  )
}

function waldTests(run: Run, fit: Fit): Table {
  const rows = Object.entries(fit.tests).map(([name, { f, df, p }]) => [
    `${capitalised(MEANINGS[name])} (${name})`,
    String(df),
    String(MACRO_DF),
    fixed(f, 3),
    pValue(p),
  ])
  const { covariate } = run.columns
  const isContinuous = run.options.cvtype === 'con'
  return table(
    isContinuous ? `Test of the effect of ${covariate}` : `Test of difference between levels of ${covariate}`,
    [...texts('Parameter'), ...numbers('Numerator df', 'Denominator df', 'F', 'P value')],
    rows,
    [
      isContinuous ? 'Wald tests that the slope is zero.' : 'Wald tests that the parameter is the same at every level.',
      fit.status === 'separated' && 'A parameter with no finite estimate at some level has no Wald test.',
    ],
  )
}

/** A basic fit has no rows of comparisons, and a failed one has none at all. */
export function measureDrafts(run: Run, fit: Fit, covariate: string | null): Draft[] {
  const tables = [summaryMeasures(run, fit, covariate), relativeMeasures(run, fit), waldTests(run, fit)]
  const filled = tables.filter(({ rows }) => rows.length > 0)
  return [draft('summary', 'parameters', `Summary estimates${covariate === null ? '' : ' and comparisons'}`, filled)]
}
