import type { Entry } from '../common/log.ts'
import { VERSION } from '../common/version.ts'
import type { DataSet, StudyTable } from '../data/table.ts'
import { countStudies } from '../engine/arms.ts'
import { deeksTest } from '../engine/measures/deeks.ts'
import type { Finding } from '../engine/summary/findings.ts'
import { fitGroup } from '../engine/summary/fit-group.ts'
import type { Settings } from '../engine/types.ts'
import type { OptionValues } from './options/names.ts'
import { type Options, parseOptions } from './options/parse.ts'
import type { Group, Run } from './run.ts'
import { type SelectedGroup, selectStudies } from './selection/select.ts'
import { groupEntries } from './summary/group-log.ts'
import { idleOptions, settingsFor, unlikelyAlpha } from './summary/settings.ts'

export interface Request {
  table: StudyTable
  values: OptionValues
  /** The data set that `tbpe` names. */
  startTable?: DataSet
  /** Only the estimates, for a refit that follows the user's hand. */
  quick?: boolean
  /** These begin the log. */
  notes?: Entry[]
}

export interface Progress {
  done: number
  total: number
  label: string
}

type Step = (share: number, label: string) => void

function analyseGroup(
  selected: SelectedGroup,
  settings: Settings,
  options: Options,
  step: Step,
): { group: Group; log: Entry[] } {
  const { by, test, rows, covariate } = selected
  const findings: Finding[] = []
  const fits = covariate === null ? 1 : 2
  let round = -1
  const leftOut = (done: number, total: number): void => {
    if (done === 0) round++
    step((round + done / total) / fits, `Leaving out study ${done + 1} of ${total}`)
  }
  const result = fitGroup(rows, { ...settings, covariate }, { finding: (finding) => findings.push(finding), leftOut })
  const deeks = options.deeks && result.basic && deeksTest(rows)
  const group = { by, test, ...result, ...(deeks && { deeks }), rows }
  return { group, log: groupEntries(group, findings, options) }
}

/** A fault of ours in one group must not cost the user the others. */
function brokenGroup({ by, test, rows }: SelectedGroup, error: unknown): { group: Group; log: Entry[] } {
  const studies = countStudies(rows)
  const message = `The program failed on this group: ${error instanceof Error ? error.message : String(error)}`
  return {
    group: { by, test, studies, basic: null, covariate: null, likelihoodRatio: null, rows },
    log: [{ level: 'error', code: 'internal', message, advice: 'Please report this, with the data.' }],
  }
}

/** From a table of studies and the user's options to a finished run. Throws an InputError for what the user can mend. */
export function analyse(
  { table, values, startTable, quick = false, notes = [] }: Request,
  onProgress?: (progress: Progress) => void,
): Run {
  const options = parseOptions(values)
  const settings = settingsFor(options, startTable, quick)
  const selection = selectStudies(table, options)
  const { columns } = selection
  const total = selection.groups.length

  const analysed = selection.groups.map((selected, done) => {
    const { by } = selected
    const step: Step = (share, label) =>
      onProgress?.({ done: done + share, total, label: by === null ? label : `${label}: ${by}` })
    step(0, 'Fitting')
    try {
      return analyseGroup(selected, settings, options, step)
    } catch (error) {
      if (total === 1) throw error
      return brokenGroup(selected, error)
    }
  })
  const groupLogs = analysed.flatMap(({ group: { by }, log }, index) =>
    [...selection.groups[index].log, ...log].map((entry) =>
      by === null ? entry : { ...entry, message: `${by}: ${entry.message}`, group: by },
    ),
  )
  return {
    format: 1,
    version: VERSION,
    source: table.source,
    given: values,
    options,
    columns,
    groups: analysed.map(({ group }) => group),
    log: [...notes, ...table.log, ...idleOptions(options), ...unlikelyAlpha(options), ...selection.log, ...groupLogs],
  }
}
