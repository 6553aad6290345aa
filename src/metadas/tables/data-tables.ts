/** The data as read, and as fitted. */
import { armCounts, categories } from '../../analysis/answer/rows.ts'
import type { Run } from '../../analysis/answer/run.ts'
import type { FittedGroup } from '../../analysis/models/fits.ts'
import type { StudyTable } from '../../data/table.ts'
import type { DataTable } from '../../document/types.ts'
import { ARMS } from '../../engine/arms.ts'

/** With the prefix and a suffix, a name stays within the 31 characters of a sheet's. */
const LONGEST_VARIABLE = 18

/** A number only where nothing is lost: "007" and "1.0" stay as written. */
function asWritten(value: string): string | number | null {
  if (value === '') return null
  return Number.isFinite(Number(value)) && String(Number(value)) === value ? Number(value) : value
}

export function sourceTable({ columns, records }: StudyTable): DataTable {
  const rows = records.map(({ values }) => values.map(asWritten))
  return { name: '_metadas_meta', description: 'All the data that were read', columns, rows }
}

/** The tables of a BY variable's and a covariate's values take the column's name, unless that is `taken`. */
export function valueTables(run: Run, taken: string[]): DataTable[] {
  const names = new Set(taken.map((name) => name.toLowerCase()))
  const nameFor = (column: string): string => {
    let name = `_metadas_${column.replace(/\W/g, '_').slice(0, LONGEST_VARIABLE)}`
    while (names.has(name.toLowerCase())) name += '_'
    names.add(name.toLowerCase())
    return name
  }
  const { by, covariate } = run.columns
  const tables: DataTable[] = []
  if (run.groups.some((group) => group.by !== null)) {
    const column = by ?? 'test'
    const rows = run.groups.map((group, index) => [index + 1, group.by])
    tables.push({
      name: nameFor(column),
      description: `The values of ${column}, and the number that ends their tables' names`,
      columns: ['group', column],
      rows,
    })
  }
  if (covariate !== null && run.options.cvtype === 'cat') {
    const rows = run.groups.flatMap((group, index) =>
      categories(run, group).map((label, level) => [index + 1, level, label]),
    )
    tables.push({
      name: nameFor(covariate),
      description: `The levels of ${covariate}`,
      columns: ['group', 'level', covariate],
      rows,
    })
  }
  return tables
}

/** Two records a row, with the variables of the guide's section 3.2. */
export function recordTable(run: Run, group: FittedGroup, number: number): DataTable {
  const { covariate } = run.columns
  const dummies = run.options.cvtype === 'con' && covariate !== null ? [1] : [...categories(run, group).keys()].slice(1)
  const rows = group.rows.flatMap((row) =>
    ARMS.flatMap((arm) => {
      const { correct, total } = armCounts(row, arm)
      const sens = arm === 'sensitivity' ? 1 : 0
      const terms = dummies.map((level) =>
        run.options.cvtype === 'con' ? (row.covariate ?? null) : Number(row.covariate === level),
      )
      const record = [row.study, row.test, sens - 0.5, sens, 1 - sens, total, sens ? row.tp : row.fp, correct]
      return total > 0
        ? [[...record, ...(covariate === null ? [] : [row.level]), ...terms, ...Object.values(row.extra ?? {})]]
        : []
    }),
  )
  const own = ['study_id', 'test', 'dis', 'sens', 'spec', 'n', 'pos', 'true']
  const named = covariate !== null && own.includes(covariate.toLowerCase()) ? 'covariate' : covariate
  return {
    name: `_metadas_ds${number}`,
    description: 'The records that were fitted',
    columns: [
      ...own,
      ...(named === null ? [] : [named]),
      ...dummies.map((level) => `cv${level}`),
      ...Object.keys(group.rows[0]?.extra ?? {}),
    ],
    rows,
  }
}
