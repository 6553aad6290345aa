import { OPTION_NAMES, OPTION_SPECS, readOptions } from '../../analysis/options/options.ts'
import { type OptionName, type Options, type OptionValues } from '../../analysis/options/spec.ts'
import { columnIndex } from '../../analysis/selection/columns.ts'
import { selectDespiteDoubts, withGroupName } from '../../analysis/selection/select.ts'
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
}

/** What is doubtful in the choice of studies, which the run would warn of. */
export function warningsOf({ selection, doubts }: Checked): Entry[] {
  const asked = new Set<string>(doubts.map(({ code }) => code))
  const ofGroups = selection?.groups.flatMap(({ by, log }) => log.map((entry) => withGroupName(by, entry)))
  return [...(selection?.log ?? []), ...(ofGroups ?? [])].filter(
    ({ level, code }) => level === 'warning' && !asked.has(code),
  )
}

/** The field that fixes each refusal of the data. */
const CURES: Record<string, OptionName> = {
  'unknown-test': 'test',
  'unknown-level': 'cvref',
  'bad-levels': 'cvlevels',
  'too-many-levels': 'covariate',
  'constant-covariate': 'covariate',
  'bad-covariate': 'cvtype',
  'repeated-adjuster': 'adjust',
  'too-many-terms': 'adjust',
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
      : (CURES[code] ?? OPTION_NAMES.find((name) => OPTION_SPECS[name].fixes?.includes(code)))
  return option ? { step: stepOf(option), option } : { step: code === 'bad-count' ? 'data' : 'studies' }
}

export function checkDraft(values: OptionValues, reading: Reading | null): Checked {
  const { options, problems: faults } = readOptions(values)
  const problems = faults.map((problem): Problem => ({
    ...problem,
    step: stepOf(problem.option),
    code: 'bad-option',
  }))
  if (reading?.doubt) problems.unshift({ step: 'data', code: reading.doubt.code, message: reading.doubt.question })
  if (!reading?.table || problems.length > 0) return { options, problems, selection: null, doubts: [] }
  try {
    const { doubts, ...selection } = selectDespiteDoubts(reading.table, options)
    return { options, problems, selection, doubts }
  } catch (error) {
    if (!(error instanceof InputError)) throw error
    return {
      options,
      problems: [{ ...placeOf(error.code, reading.table, options), code: error.code, message: error.message }],
      selection: null,
      doubts: [],
    }
  }
}
