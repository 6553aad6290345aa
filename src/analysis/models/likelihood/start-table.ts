/** The table of starting values that `tbpe` names. */
import { InputError } from '../../../common/input-error.ts'
import { LIMITS } from '../../../common/limits.ts'
import { nearest } from '../../../common/nearest.ts'
import { whole } from '../../../common/wording.ts'
import { parseNumber } from '../../../data/cells/numbers.ts'
import type { DataSet } from '../../../data/table.ts'
import { PARAMETER_NAMES } from '../../../engine/summary/model/convert.ts'
import type { StartGrid } from '../../../engine/types.ts'
import type { OptionValues } from '../../options/spec.ts'

function numberOf(text = ''): number | null {
  return parseNumber(text, text.includes(',') ? ',' : '.')
}

/** Starting values for alpha, theta or beta ask for the HSROC model, unless a model is named. */
export function withModelOfStarts(values: OptionValues, data?: DataSet): OptionValues {
  const isNamed = !/^\s*(auto)?\s*$/i.test(String(values.method ?? ''))
  const cells = isNamed ? [] : (data?.sheets[0]?.cells.flat() ?? [])
  const names: readonly string[] = PARAMETER_NAMES.hsroc
  return cells.some((cell) => names.includes(cell.trim().toLowerCase())) ? { ...values, method: 'h' } : values
}

/** A narrow table is one grid, and each row of a wide one is a point. */
export function readStartTable(data: DataSet, names: readonly string[]): StartGrid[] {
  const refuse = (row: number | null, problem: string): never => {
    throw new InputError('bad-start-table', `${data.name}${row === null ? '' : `, row ${row}`}: ${problem}`)
  }
  const filled = (data.sheets[0]?.cells ?? [])
    .map((cells, index) => ({ row: index + 1, cells: cells.map((cell) => cell.trim()) }))
    .filter(({ cells }) => cells.some((cell) => cell !== ''))
  const titles = ['parameter', ...names]
  const top = filled.findIndex(({ cells }) => cells.some((cell) => titles.includes(cell.toLowerCase())))
  const [header, ...lines] = filled.slice(Math.max(top, 0))
  if (lines.length === 0)
    refuse(
      null,
      `there are no starting values. Give columns PARAMETER and ESTIMATE, or one for each of ${names.join(', ')}.`,
    )

  const nameIn = (row: number, text = ''): string =>
    names.find((name) => name === text.toLowerCase()) ??
    refuse(
      row,
      `"${text}" is not one of this model's parameters, ${names.join(', ')}. The nearest is "${nearest(text, names)}".`,
    )
  const numberIn = (row: number, name: string, text = ''): number =>
    numberOf(text) ?? refuse(row, `the starting value of ${name} is "${text}". Give a number.`)

  const headings = header.cells.map((cell) => cell.toLowerCase())
  const parameter = headings.indexOf('parameter')
  const estimate = headings.indexOf('estimate')
  if (parameter < 0 || estimate < 0) {
    // Beside known parameters, a column without a number is a remark. Any other must be a parameter's.
    const isRemark = (title: string, column: number): boolean =>
      top >= 0 && !names.includes(title.toLowerCase()) && lines.every(({ cells }) => numberOf(cells[column]) === null)
    const columns = header.cells.flatMap((title, column) =>
      title === '' || isRemark(title, column) ? [] : { column, name: nameIn(header.row, title) },
    )
    return lines.map(({ row, cells }) =>
      Object.fromEntries(columns.map(({ column, name }) => [name, [numberIn(row, name, cells[column])]])),
    )
  }
  const grid: StartGrid = {}
  for (const { row, cells } of lines) {
    const name = nameIn(row, cells[parameter])
    ;(grid[name] ??= []).push(numberIn(row, name, cells[estimate]))
  }
  if (Object.values(grid).reduce((points, axis) => points * axis.length, 1) > LIMITS.gridPoints) {
    refuse(null, `the values make a grid of over ${whole(LIMITS.gridPoints)} points. Give fewer.`)
  }
  return [grid]
}
