/** The column of the index test's cut-offs: whether they vary, and the options that fit the model for several. */
import { groupBy } from '../../common/group-by.ts'
import { parseNumber } from '../../data/cells/numbers.ts'
import { keyOf, mostly } from '../../data/cells/text.ts'
import { parseThreshold, parseThresholds, unitKey } from '../../data/cells/threshold.ts'
import { isThresholdHeader } from '../../data/layout/label-columns.ts'
import type { DecimalMark, StudyRecord, StudyTable } from '../../data/table.ts'
import type { Options, OptionValues } from '../options/spec.ts'
import { columnIndex } from './columns.ts'

const OF_THE_REFERENCE =
  /reference|ref[\s._-]*(std|stand|test)|(?<![a-z])(ref|rs)(?![a-z])|gold|target.?condition|case.?definition/i
const SAID_OF_IT =
  /(cutoff|threshold)(type|source)|(type|source|number|no)of(cut|thres)|(sens|spec)(itivity|ificity)?at/
/** QUADAS asks whether the threshold was specified beforehand, and its answers may be coded as numbers. */
const QUESTION = /\?|specified|pre.?(defined|determined)|priori|bias|quadas/i
const CODED_ANSWER = /^([0-3]|9+)$/

/** The columns that are headed as the index test's cut-off, and in which these records mostly have one. */
export function cutOffColumns({ columns, decimalMark }: StudyTable, records: readonly StudyRecord[]): number[] {
  return columns.flatMap((name, column) => {
    if (!isThresholdHeader(name) || OF_THE_REFERENCE.test(name) || SAID_OF_IT.test(keyOf(name))) return []
    // Words alone, such as "Not reported", say nothing either way.
    const cells = records.map(({ values }) => values[column]).filter((cell) => /\d/.test(cell))
    if (QUESTION.test(name) && cells.every((cell) => CODED_ANSWER.test(cell))) return []
    return mostly(cells, (cell) => parseThreshold(cell, decimalMark) !== null) ? column : []
  })
}

/** A key for each cell, which is the same for "10", "≥10" and "10.0 U/mL", but not for another unit. */
function cutOffKeys(cells: readonly string[], decimalMark: DecimalMark): string[] {
  const read = parseThresholds(cells, decimalMark)
  const units = new Set(read.flatMap((own) => (own?.unit ? unitKey(own.unit) : [])))
  return read.map((own, at) => (own ? `${own.value} ${units.size > 1 ? unitKey(own.unit ?? '') : ''}` : cells[at]))
}

/** The places of a column's cells, in sets that each mean one value: "15" and "15.0", and of a cut-off also "15 U/mL". */
export function placesAlike(cells: readonly string[], column: string, decimalMark: DecimalMark): number[][] {
  const keys = isThresholdHeader(column)
    ? cutOffKeys(cells, decimalMark)
    : cells.map((cell) => String(parseNumber(cell, decimalMark) ?? cell))
  return [...groupBy([...cells.keys()], (at) => keys[at]).values()]
}

/** The column in which the cut-off varies among one test's rows. Null if there is none, or the model has that column. */
export function mixedCutOffs(records: readonly StudyRecord[], table: StudyTable, options: Options): string | null {
  const modelled = [options.covariate ?? [], options.threshold ?? []].flat().map((name) => columnIndex(table, name))
  for (const own of groupBy(records, ({ test }) => test).values()) {
    const columns = cutOffColumns(table, own).map((column) => {
      const cells = own.map(({ values }) => values[column]).filter((cell) => parseThreshold(cell, table.decimalMark))
      return { column, cells }
    })
    if (columns.some(({ column }) => modelled.includes(column))) continue
    // A sheet may have a column for each test's cut-off. This test's is the fullest.
    const most = Math.max(...columns.map(({ cells }) => cells.length))
    const mixed = columns.find(
      ({ cells }) => cells.length === most && new Set(cutOffKeys(cells, table.decimalMark)).size > 1,
    )
    if (mixed) return table.columns[mixed.column]
  }
  return null
}

/** The settings of the other models that a user is likely to have, and that this one would refuse or warn of. */
const OF_OTHER_MODELS = ['method', 'structure', 'atspec', 'reference', 'refsens', 'refspec', 'reftype'] as const

/** The direction is the one that most steps between a study's cut-offs show, and the scale is one that all of them fit. */
export function cutOffValues(
  records: readonly StudyRecord[],
  column: number,
  { columns, decimalMark }: Pick<StudyTable, 'columns' | 'decimalMark'>,
): OptionValues {
  const cutOffs = parseThresholds(
    records.map(({ values }) => values[column]),
    decimalMark,
  )
  const results = records.flatMap(({ study, test, tp, fp }, at) => {
    const cutOff = cutOffs[at]?.value ?? null
    return cutOff === null ? [] : { key: JSON.stringify([study, test]), cutOff, positives: (tp ?? 0) + (fp ?? 0) }
  })
  let rises = 0
  for (const own of groupBy(results, ({ key }) => key).values()) {
    own.sort((a, b) => a.cutOff - b.cutOff)
    for (let index = 1; index < own.length; index++) rises += Math.sign(own[index].positives - own[index - 1].positives)
  }
  return {
    ...Object.fromEntries(OF_OTHER_MODELS.map((name) => [name, ''])),
    threshold: columns[column],
    positive: rises > 0 ? 'low' : '',
    thresholdscale: results.some(({ cutOff }) => cutOff <= 0) ? 'linear' : '',
  }
}
