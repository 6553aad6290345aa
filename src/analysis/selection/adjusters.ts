/** The columns that a covariate's effect is adjusted for. */
import { InputError } from '../../common/input-error.ts'
import { LIMITS } from '../../common/limits.ts'
import { type Entry, warning } from '../../common/log.ts'
import { counted, listed } from '../../common/wording.ts'
import { parseNumber } from '../../data/cells/numbers.ts'
import { mostly } from '../../data/cells/text.ts'
import type { StudyRecord, StudyTable } from '../../data/table.ts'
import { sum } from '../../engine/maths/statistics.ts'
import type { Adjuster, Adjustment, CovariateValues } from '../../engine/types.ts'
import type { Options } from '../options/spec.ts'
import type { AnalysedRow } from './selected.ts'
import { columnIndex, requireColumn, sortedDistinct } from './columns.ts'
import type { CovariateContext } from './covariate.ts'
import { similarLabels } from './data-warnings.ts'

const AS_CATEGORIES = /:cat$/i

export interface AdjusterColumn {
  index: number
  name: string
  hasCategories: boolean
}

/** The columns that `adjust` names; `hasCategories` is as asked for so far. */
export function findAdjusters(table: StudyTable, options: Options, covariate: number | null): AdjusterColumn[] {
  const taken = [covariate]
  return options.adjust.map((given) => {
    const hasCategories = AS_CATEGORIES.test(given) && columnIndex(table, given) < 0
    const index = requireColumn(table, 'adjust', hasCategories ? given.replace(AS_CATEGORIES, '') : given)
    const name = table.columns[index]
    if (taken.includes(index)) {
      const fault = index === covariate ? 'is the covariate, and cannot be adjusted for itself' : 'is in adjust twice'
      throw new InputError('repeated-adjuster', `"${name}" ${fault}. Remove adjust="${given}".`)
    }
    taken.push(index)
    return { index, name, hasCategories }
  })
}

/** A column is a number if every row to be analysed has one, so that all the groups treat it alike. */
export function withKind(
  column: AdjusterColumn,
  table: StudyTable,
  records: StudyRecord[],
  log: Entry[],
): AdjusterColumn {
  if (column.hasCategories) return column
  const isNumber = (value: string): boolean => parseNumber(value, table.decimalMark) !== null
  const values = records.map((record) => record.values[column.index])
  const texts = values.filter((value) => !isNumber(value))
  if (texts.length > 0 && mostly(values, isNumber)) {
    const message = `"${column.name}" is adjusted for as categories, because not all its values are numbers: ${listed(texts)}.`
    const advice = `If it is a number, correct those cells. If not, write adjust="${column.name}:cat".`
    log.push({ ...warning('adjuster-not-numeric', message, advice), severity: 'doubt' })
  }
  return { ...column, hasCategories: texts.length > 0 }
}

function refuseLargeModel({ adjusters, interaction }: Adjustment, covariate: CovariateValues): void {
  const crowded = adjusters.find(({ levels }) => levels && levels.length > LIMITS.covariateLevels)
  if (crowded?.levels) {
    const found = `The adjuster "${crowded.name}" has ${counted(crowded.levels.length, 'category', 'categories')}`
    throw new InputError(
      'too-many-levels',
      `${found}, and the limit is ${LIMITS.covariateLevels}. Merge categories, or leave it out.`,
    )
  }
  const own = covariate.kind === 'categorical' ? covariate.levels.length : 2
  const terms = own + (interaction ? own : 1) * sum(adjusters.map(({ levels }) => (levels ? levels.length - 1 : 1)))
  if (terms <= LIMITS.regressionTerms) return
  const found = `The adjusted model has ${counted(terms, 'term')}, and the limit is ${LIMITS.regressionTerms}`
  throw new InputError('too-many-terms', `${found}. Adjust for fewer columns, or merge their categories.`)
}

/** Numbers each row's adjusters, from its `adjusterLabels`. Categories are those of these rows, the first being the reference. */
export function codeAdjusters(
  rows: AnalysedRow[],
  covariate: CovariateValues,
  context: CovariateContext,
  log: Entry[],
): Adjustment | undefined {
  const { decimalMark, options } = context
  if (context.adjusters.length === 0) return undefined
  const adjusters = context.adjusters.map(({ name, hasCategories }, place): Adjuster => {
    const labels = rows.map((row) => row.adjusterLabels?.[place] ?? '')
    const levels = hasCategories ? sortedDistinct(labels, decimalMark) : null
    if (levels) log.push(...similarLabels(`categories of "${name}"`, levels))
    return { name, levels }
  })
  const adjustment = { covariateName: context.name, adjusters, interaction: options.interaction }
  refuseLargeModel(adjustment, covariate)
  for (const row of rows) {
    row.adjusters = row.adjusterLabels?.map(
      (label, place) => adjusters[place].levels?.indexOf(label) ?? parseNumber(label, decimalMark) ?? NaN,
    )
  }
  return adjustment
}
