/** The plan as a spreadsheet: a row for each analysis, and a column for any option. */
import { InputError } from '../../common/input-error.ts'
import { nearest } from '../../common/nearest.ts'
import { keyOf } from '../../data/cells/text.ts'
import { readSideTable } from '../../data/side-table.ts'
import type { DataSet } from '../../data/table.ts'
import type { DataTable } from '../../document/types.ts'
import { BadValue, flag } from '../options/fields.ts'
import { isOptionName, OPTION_NAMES, OPTION_SPECS } from '../options/options.ts'
import type { OptionName } from '../options/spec.ts'
import { inQuotes, unquoted } from '../selection/conditions.ts'
import { PLAN_COLUMNS, type PlanRow } from './plan.ts'

type Field = keyof typeof PLAN_COLUMNS

const FIELDS = Object.keys(PLAN_COLUMNS) as Field[]
const FOR_THE_AUTHOR = /^(notes?|comments?|remarks?)$/
const PIECE = /(?:"[^"]*"|[^;])+/g

function meaningOf(heading: string): Field | OptionName | undefined {
  const key = keyOf(heading)
  return FIELDS.find((field) => keyOf(PLAN_COLUMNS[field]) === key) ?? OPTION_NAMES.find((name) => name === key)
}

function piecesOf(cell: string): string[] {
  return (cell.match(PIECE) ?? []).flatMap((piece) => piece.trim() || []).map(unquoted)
}

function cellOf(pieces: string | string[] = []): string {
  if (typeof pieces === 'string') return pieces
  const isPlain = (piece: string): boolean => piecesOf(`${piece}; "a"`)[0] === piece
  return pieces.map((piece) => (isPlain(piece) ? piece : inQuotes(piece))).join('; ')
}

/** As a spreadsheet may have saved it: with a decimal comma, or as a percentage. */
function numberText(piece: string, mayBeTwo: boolean): string {
  const [, whole, decimals, percent] = /^(-?\d+)(?:[.,](\d+))?\s*(%?)$/.exec(piece.normalize('NFKC')) ?? []
  if (whole === undefined) return piece
  if (mayBeTwo && piece.includes(',') && Number(whole) !== 0 && !percent)
    throw new BadValue(`could be one number or two. Write ${whole}.${decimals}, or ${whole}; ${decimals}.`)
  const text = decimals ? `${whole}.${decimals}` : whole
  return percent ? String(Number(`${text}e-2`)) : text
}

function flagText(cell: string): string {
  return /^(true|x|1)$/i.test(cell) ? 'y' : /^(false|0)$/i.test(cell) ? 'n' : cell
}

function optionText(name: OptionName, cell: string): string {
  const { kind } = OPTION_SPECS[name]
  if (kind !== 'number' && kind !== 'numbers') return kind === 'flag' ? flagText(cell) : cell
  return piecesOf(cell)
    .map((piece) => numberText(piece, kind === 'numbers'))
    .join(', ')
}

function enter(row: PlanRow, meaning: Field | OptionName, cell: string): void {
  if (meaning === 'forEach') row.forEach = [...(row.forEach ?? []), ...piecesOf(cell)]
  else if (isOptionName(meaning) && OPTION_SPECS[meaning].kind === 'list')
    row.values[meaning] = [row.values[meaning] ?? [], piecesOf(cell)].flat()
  else if (isOptionName(meaning) ? row.values[meaning] : row[meaning])
    throw new BadValue('is in the second column with that heading. Keep one.')
  else if (isOptionName(meaning)) row.values[meaning] = optionText(meaning, cell)
  else if (meaning === 'together') row.together = flag('n').parse(flagText(cell))
  else row[meaning] = cell
}

/** Only its form is checked here. `expandPlan` checks it against the data. */
export function readPlan(file: DataSet): PlanRow[] {
  const table = readSideTable(file, (heading) => meaningOf(heading) !== undefined)
  const meanings = table?.header.cells.map(meaningOf) ?? []
  if (!table || !meanings.includes('name') || table.rows.length === 0) {
    const form = 'A plan has a column headed Analysis, a column for any option, and a row for each analysis.'
    throw new InputError('bad-plan', `${file.name} holds no plan. ${form}`)
  }
  return table.rows.flatMap(({ row: number, cells }) => {
    const row: PlanRow = { name: '', values: {}, place: `${table.place}, row ${number}` }
    const columns = [...cells.keys()].filter((at) => cells[at] && !FOR_THE_AUTHOR.test(keyOf(table.header.cells[at])))
    for (const at of columns) {
      const [heading, meaning] = [table.header.cells[at], meanings[at]]
      try {
        if (!heading) throw new BadValue('has no heading above it. Add one, or clear the cell.')
        if (!meaning) {
          const closest = nearest(heading, [...Object.values(PLAN_COLUMNS), ...OPTION_NAMES])
          throw new BadValue(`stands under a heading that is no option. The nearest is "${closest}".`)
        }
        enter(row, meaning, cells[at])
      } catch (error) {
        if (!(error instanceof BadValue)) throw error
        const column = heading ? `"${heading}"` : at + 1
        throw new InputError('bad-plan', `${row.place}, column ${column}: "${cells[at]}" ${error.message}`)
      }
    }
    return columns.length > 0 ? row : []
  })
}

/** What `readPlan` reads back. Only the columns that are used. */
export function planTable(rows: PlanRow[]): DataTable {
  const fields = FIELDS.filter(
    (field) => field === 'name' || rows.some((row) => row[field]?.toString().replace('false', '')),
  )
  const options = OPTION_NAMES.filter((name) => rows.some(({ values }) => values[name]?.length))
  const optionCell = (name: OptionName, value: string | string[] = []): string => {
    const { kind } = OPTION_SPECS[name]
    if (kind === 'numbers') return (String(value).match(/[^\s,]+/g) ?? []).join('; ')
    return cellOf(kind === 'list' ? [value].flat() : value)
  }
  return {
    name: 'Plan',
    description: "The review's analyses.",
    columns: [...fields.map((field) => PLAN_COLUMNS[field]), ...options],
    rows: rows.map((row) => [
      ...fields.map((field) => (field === 'together' ? (row.together ? 'y' : '') : cellOf(row[field]))),
      ...options.map((name) => optionCell(name, row.values[name])),
    ]),
  }
}
