import type { Entry } from '../common/log.ts'
import type { OnProgress } from '../common/task-thread.ts'
import { VERSION } from '../common/version.ts'
import type { DataSet, StudyTable } from '../data/table.ts'
import { countStudies } from '../engine/arms.ts'
import type { Finding } from '../engine/summary/findings.ts'
import { fitGroup } from '../engine/summary/fit-group.ts'
import type { Settings } from '../engine/types.ts'
import { idleOptions, type Options, type OptionValues, parseOptions } from './options.ts'
import type { Notice, Part } from './part.ts'
import { noticesOf, PARTS, withModelName } from './registry.ts'
import type { Group, Run } from './run.ts'
import { type SelectedGroup, selectStudies, withGroupName } from './selection/select.ts'
import { searchLog } from './methods/summary/finding-log.ts'
import { settingsFor, unlikelyAlpha } from './methods/summary/settings.ts'

export interface AnalysisRequest {
  table: StudyTable
  values: OptionValues
  /** The data set that `tbpe` names. */
  startTable?: DataSet
  /** Only the estimates, for a refit that follows the user's hand. */
  quick?: boolean
  /** These begin the log. */
  notes?: Entry[]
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
  const group: Group = { by, test, ...result, rows }
  const parts: readonly Part[] = group.basic ? PARTS : []
  Object.assign(group, ...parts.map((part) => part.compute?.(rows, options)))
  return { group, log: searchLog(group, findings, options) }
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

/** The log need not keep a part's words for a paper, which are worked out again when they are wanted. */
function toEntry(notice: Notice): Notice {
  return { ...notice, paper: undefined, source: undefined }
}

/** From a table of studies and the user's options to a finished run. Throws an InputError for what the user can mend. */
export function analyse(
  { table, values, startTable, quick = false, notes = [] }: AnalysisRequest,
  onProgress?: OnProgress,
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
  const groups = analysed.map(({ group }) => group)
  const log = [...notes, ...table.log, ...idleOptions(options), ...unlikelyAlpha(options), ...selection.log]
  const run: Run = { format: 1, version: VERSION, source: table.source, given: values, options, columns, groups, log }
  const groupLogs = groups.flatMap((group, index) => {
    const entries = [...selection.groups[index].log, ...analysed[index].log, ...noticesOf(run, group).map(toEntry)]
    return entries.map((entry) => withGroupName(group.by, withModelName(group, entry)))
  })
  return { ...run, log: [...log, ...groupLogs] }
}
