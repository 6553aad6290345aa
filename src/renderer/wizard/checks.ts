import { OPTION_NAMES, OPTION_SPECS, readOptions } from '../../analysis/options/options.ts'
import { type OptionName, type Options, type OptionValues } from '../../analysis/options/spec.ts'
import { combinationsOf } from '../../analysis/plan/for-each.ts'
import { PlanMistake } from '../../analysis/plan/mistakes.ts'
import type { PlanRow } from '../../analysis/plan/plan.ts'
import { columnIndex } from '../../analysis/selection/columns.ts'
import { rowsAndDoubts, selectDespiteDoubts, withGroupName } from '../../analysis/selection/select.ts'
import { type Selection } from '../../analysis/selection/selected.ts'
import type { DataDoubt } from '../../analysis/selection/doubts.ts'
import { InputError } from '../../common/input-error.ts'
import type { Entry } from '../../common/log.ts'
import type { Reading } from '../../data/reading.ts'
import type { StudyTable } from '../../data/table.ts'
import { stepOf, type Step } from './steps.ts'

export interface Problem {
  step: Step
  /** The option beside which it is shown. */
  option?: string
  code: string
  message: string
}

export interface Checked {
  /** With the default for any that cannot be read. */
  options: Options
  /** Whatever would make a run be refused. */
  problems: Problem[]
  /** What would be fitted; null while there is a problem. */
  selection: Selection | null
  /** About the data. Each must be answered before a run. */
  doubts: DataDoubt[]
  /** The analyses of a row with "For each", by their values. */
  members?: string[]
}

/** An analysis's place in the plan. */
export interface Role extends Pick<PlanRow, 'forEach' | 'against'> {
  /** It may have one study, or none. */
  isPlanned?: boolean
  hasMembers?: boolean
}

/** What is doubtful in the choice of studies, which the run would warn of. */
export function warningsOf({ selection, doubts }: Checked): Entry[] {
  const asked = new Set<string>(doubts.map(({ code }) => code))
  const ofGroups = selection?.groups.flatMap(({ by, log }) => log.map((entry) => withGroupName(by, entry)))
  return [...(selection?.log ?? []), ...(ofGroups ?? [])].filter(
    ({ level, code }) => level === 'warning' && !asked.has(code),
  )
}

/** The data's own columns were found when they were read. */
function isOwnColumn(name: OptionName): boolean {
  return OPTION_SPECS[name].kind === 'column' && OPTION_SPECS[name].group !== 'data'
}

function placeOf(code: string, table: StudyTable, options: Options): Pick<Problem, 'step' | 'option'> {
  const isUnknown = (column: string | null): boolean => column !== null && columnIndex(table, column) < 0
  const option =
    code === 'unknown-column'
      ? OPTION_NAMES.find((name) => isOwnColumn(name) && isUnknown(options[name] as string | null))
      : OPTION_NAMES.find((name) => OPTION_SPECS[name].fixes?.includes(code))
  return option ? { step: stepOf(option), option } : { step: code === 'bad-count' ? 'data' : 'studies' }
}

/** What is doubtful in all of a row's studies together is not so in its members. Each of those says its own, in the table. */
function checkRow(
  table: StudyTable,
  values: OptionValues,
  options: Options,
  role: Role,
): Pick<Checked, 'selection' | 'members'> {
  const { columns, groups, log } = rowsAndDoubts(table, options)
  const own = log.filter(({ code }) => code.startsWith('missing-'))
  const selection = { columns, groups: groups.map((group) => ({ ...group, log: [] })), log: own }
  if (!role.forEach) return { selection }
  if (role.against && options.covariate !== null)
    throw new InputError(
      'bad-plan',
      '"Against" already says what is compared. Clear it, or ask how accurate the test is.',
    )
  const members = combinationsOf({ ...role, name: 'This row', values }, table, options, own).map(({ key }) =>
    key.join(', '),
  )
  if (members.length === 0)
    throw new InputError('bad-plan', 'This makes no analysis of the data. Change "For each", or keep more rows.')
  return { selection, members }
}

export function checkDraft(values: OptionValues, reading: Reading | null, role: Role = {}): Checked {
  const { options, problems: faults } = readOptions(values)
  const problems = faults.map((problem): Problem => ({
    ...problem,
    step: stepOf(problem.option),
    code: 'bad-option',
  }))
  if (reading?.doubt) problems.unshift({ step: 'data', code: reading.doubt.code, message: reading.doubt.question })
  if (!reading?.table || problems.length > 0) return { options, problems, selection: null, doubts: [] }
  try {
    if (role.hasMembers) return { options, problems, doubts: [], ...checkRow(reading.table, values, options, role) }
    const { doubts, ...selection } = (role.isPlanned ? rowsAndDoubts : selectDespiteDoubts)(reading.table, options)
    return { options, problems, selection, doubts }
  } catch (error) {
    if (!(error instanceof InputError)) throw error
    const message = error instanceof PlanMistake ? error.fault : error.message
    const problem = { ...placeOf(error.code, reading.table, options), code: error.code, message }
    return { options, problems: [problem], selection: null, doubts: [] }
  }
}
