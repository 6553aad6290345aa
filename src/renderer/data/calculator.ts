/** One study's 2x2 table from its sensitivity, specificity and group sizes, and where in the sheet it goes. */
import { parsePrinted, workOut } from '../../data/cells/percentages.ts'
import { ARM_ROLES, type ArmRoles, type CountRole, type Measure, type Reading } from '../../data/reading.ts'
import type { CountName } from '../../data/table.ts'
import { type Cells, writeBlock } from '../sheets/sheet-edits.ts'

/** As typed. Sensitivity and specificity are percentages. */
export type Reported = Record<ArmRoles['size'] | Measure, string>
export type Counts = Record<CountName, number>

export interface Calculation {
  /** Null until all four fields are right. */
  counts: Counts | null
  faults: Partial<Reported>
  warnings: string[]
}

export function calculate(reported: Reported): Calculation {
  const counts: Partial<Counts> = {}
  const faults: Partial<Reported> = {}
  const warnings: string[] = []
  for (const { right, wrong, size, measure } of ARM_ROLES) {
    const people = /^[1-9]\d{0,8}$/.test(reported[size].trim()) ? Number(reported[size]) : null
    const percent = reported[measure].trim().replace(/ ?%$/, '')
    const printed = parsePrinted(percent, false)
    if (people === null && reported[size].trim()) faults[size] = 'Enter a whole number of people.'
    if (printed === null && percent) faults[measure] = 'Enter a percentage from 0 to 100.'
    if (people === null || printed === null) continue
    const { count, fitting } = workOut(printed, people)
    counts[right] = count
    counts[wrong] = people - count
    if (printed.proportion > 0 && printed.proportion <= 0.01) {
      warnings.push(`The ${measure} was read as ${percent}%. If it is a proportion, multiply it by 100.`)
    } else if (!fitting) {
      const nearest = `${count} gives ${((100 * count) / people).toFixed(1)}%`
      warnings.push(`No count out of ${people} gives a ${measure} of ${percent}%: ${nearest}. Check both numbers.`)
    } else if (fitting[0] < fitting[1]) {
      warnings.push(
        `Any ${right.toUpperCase()} from ${fitting[0]} to ${fitting[1]} gives a ${measure} of ${percent}%. The nearest is shown.`,
      )
    }
  }
  return { counts: Object.keys(counts).length === 4 ? (counts as Counts) : null, faults, warnings }
}

type Columns = Reading['countSets'][number]

/** The columns of the table under the cursor; null unless each count has a place of its own in every row. */
export function writableColumns({ countSets, origins, log }: Reading, column: number): Columns | null {
  const columns = countSets.find((set) => Object.values(set).includes(column)) ?? countSets[0]
  const places = Object.values(columns)
  const isPlain = !('sensitivity' in columns || 'specificity' in columns) && !places.some((place) => place in origins)
  return places.length === 4 && isPlain && !log.some(({ code }) => code === 'repeated-header') ? columns : null
}

export function writeCounts(cells: Cells, row: number, columns: Columns, counts: Counts): Cells {
  const { tp, fp, fn, tn } = counts
  const values: Record<CountRole, number> = {
    ...counts,
    diseased: tp + fn,
    healthy: fp + tn,
    samplesize: tp + fp + fn + tn,
  }
  return Object.entries(columns).reduce(
    (sheet, [role, column]) => writeBlock(sheet, { row, column }, [[String(values[role as CountRole])]]),
    cells,
  )
}
