/** What is wrong with a row of the plan, found before any fit. */
import { InputError } from '../../common/input-error.ts'
import { findLabel, nearest } from '../../common/nearest.ts'
import type { DataSet, StudyTable } from '../../data/table.ts'
import { type Judgements, readJudgements } from '../answer/read-judgements.ts'
import { OPTION_NAMES, OPTION_SPECS, readOptions } from '../options/options.ts'
import type { OptionName, OptionValues } from '../options/spec.ts'
import { selectRows } from '../selection/select.ts'
import { layered, PLAN_COLUMNS, type PlanRow } from './plan.ts'

/** What an analysis reads, apart from its options. */
export interface Inputs {
  table: StudyTable
  judgements?: Judgements
  startTable?: DataSet
}

/** It is asked many times, and should keep what it has read. */
export type InputsFor = (values: OptionValues, row: number) => Inputs

export class PlanMistake extends InputError {
  /** The heading of the cell at fault; null if the fault is in what the row inherits. */
  readonly column: string | null
  /** Without the place. */
  readonly fault: string

  constructor({ place, name }: PlanRow, column: string | null, fault: string) {
    const row = place ?? (name && `The analysis "${name}"`)
    super('bad-plan', row ? `${row}${column && place ? `, column "${column}"` : ''}: ${fault}` : fault)
    this.column = column
    this.fault = fault
  }
}

/** Any other refusal is of the data, and stops only the analyses that hold those rows. */
const OF_THE_OPTIONS = /^(unknown-|bad-(option|condition|levels?)$)/

function faultOf(values: OptionValues, inputsFor: (values: OptionValues) => Inputs): string | null {
  let isSelecting = false
  try {
    const { options } = readOptions({ ...values, accept: ['all'] })
    const { table, judgements = {} } = inputsFor(values)
    if (options.lowrisk) readJudgements(table, options, judgements)
    isSelecting = true
    selectRows(table, options)
    return null
  } catch (error) {
    if (!(error instanceof InputError)) throw error
    return isSelecting && !OF_THE_OPTIONS.test(error.code) ? null : error.message
  }
}

/** Throws for a row whose options cannot be read, or name what its data lack. */
export function checkOptions(row: PlanRow, inherited: OptionValues, inputsFor: (values: OptionValues) => Inputs): void {
  const values = layered(inherited, row.values)
  const [problem] = readOptions(values).problems
  if (problem) throw new PlanMistake(row, problem.option in row.values ? problem.option : null, problem.message)

  const fault = faultOf(values, inputsFor)
  if (fault === null) return
  // An option rests only on earlier ones, so the one at fault is the first whose addition brings the fault.
  const own = OPTION_NAMES.filter((name) => name in row.values)
  const upTo = (count: number): OptionValues =>
    layered(inherited, Object.fromEntries(own.slice(0, count).map((name) => [name, row.values[name]])))
  const count = [0, ...own.map((_, at) => at + 1)].find((each) => faultOf(upTo(each), inputsFor) === fault)
  throw new PlanMistake(
    row,
    count ? own[count - 1] : row.against && fault.includes(`"${inherited.covariate}"`) ? PLAN_COLUMNS.forEach : null,
    fault,
  )
}

/** The index of the row that this is a sensitivity analysis of; null for a main one. */
export function mainRowOf(row: PlanRow, rows: PlanRow[]): number | null {
  if (!row.of) return null
  const mains = rows.map(({ name, of }) => (of ? '' : name))
  const main = findLabel(row.of, mains)
  if (main >= 0) return main
  const closest = nearest(row.of, mains.filter(Boolean))
  const fault = rows.some(({ name }) => name === row.of)
    ? `"${row.of}" is itself a sensitivity analysis. Name its main analysis, and give this row the options of both.`
    : `No row is named "${row.of}".${closest ? ` The nearest is "${closest}".` : ''}`
  throw new PlanMistake(row, PLAN_COLUMNS.of, fault)
}

/** Throws for a row whose own columns contradict each other. `makesSeveral` is of its main row. */
export function checkForm(row: PlanRow, makesSeveral: boolean): void {
  const refuse = (column: string, fault: string): never => {
    throw new PlanMistake(row, column, fault)
  }
  const { of, name, forEach = [], against, values } = row
  if (of && !name) refuse(PLAN_COLUMNS.name, 'A sensitivity analysis needs a name, such as "Cohort studies only".')
  if (of && (forEach.length > 0 || against)) {
    const column = against ? PLAN_COLUMNS.against : PLAN_COLUMNS.forEach
    refuse(column, 'A sensitivity analysis follows each analysis that its main row makes. Clear this cell.')
  }
  if (against && forEach.length === 0)
    refuse(
      PLAN_COLUMNS.against,
      `It needs the column that holds "${against}" as the first of "${PLAN_COLUMNS.forEach}".`,
    )
  for (const option of ['covariate', 'cvref'] as const) {
    if (against && values[option])
      refuse(option, `"${PLAN_COLUMNS.against}" already says what is compared. Clear this cell.`)
  }
  for (const option of ['revman', 'import', 'dsname'] as const) {
    if (values[option]) refuse(option, 'This option is for a single run, and has no use in a plan. Clear this cell.')
  }
  const written = (Object.keys(values) as OptionName[]).find((option) => OPTION_SPECS[option]?.file?.mode === 'save')
  if (written && makesSeveral)
    refuse(written, 'Each analysis of this row would replace the same file. Clear this cell.')
}
