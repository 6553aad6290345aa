import type { Entry } from '../common/log.ts'
import type { Notice } from '../common/notice.ts'
import { alone, type Share, type Work } from '../common/shared-work.ts'
import type { OnProgress } from '../common/task-thread.ts'
import { VERSION } from '../common/version.ts'
import type { DataSet, StudyTable } from '../data/table.ts'
import { designOf } from './answer/design.ts'
import { withGrades } from './answer/judgements.ts'
import { type Judgements, NOT_JUDGED, readJudgements, strayGrades } from './answer/read-judgements.ts'
import type { Group, Run } from './answer/run.ts'
import { modelsFor, resultOf } from './models/choose.ts'
import { unfitted } from './models/fits.ts'
import { groupSettings, settingsFor, unlikelyAlpha } from './models/likelihood/settings.ts'
import { withModelOfStarts } from './models/likelihood/start-table.ts'
import { forLog } from './models/log.ts'
import type { Job } from './models/model.ts'
import { idleOptions, parseOptions } from './options/options.ts'
import type { Options, OptionValues } from './options/spec.ts'
import { lowRiskRefit } from './refits.ts'
import { noticesOf } from './reports/context.ts'
import { partsFor } from './reports/parts.ts'
import { selectRows, selectStudies, withGroupName } from './selection/select.ts'
import type { SelectedGroup } from './selection/selected.ts'

export interface AnalysisRequest {
  table: StudyTable
  values: OptionValues
  /** The data set that `tbpe` names. */
  startTable?: DataSet
  /** Only the answer, for a refit that follows the user's hand. */
  quick?: boolean
  /** One of a plan's analyses, which may have one study, or none. */
  isPlanned?: boolean
  /** These begin the log. */
  notes?: Entry[]
  judgements?: Judgements
  /** How the groups are shared among threads. */
  share?: Share
}

type RunJob = Pick<Job, 'options' | 'settings' | 'quick'>
type GroupJob = RunJob & { selected: SelectedGroup; isOnly: boolean }

type Analysed = { group: Group; log: Entry[] }

function analyseGroup(selected: SelectedGroup, run: RunJob, onProgress: Job['progress']): Analysed {
  const { options } = run
  const group = unfitted(selected, designOf(selected, options))
  const job = { ...run, settings: groupSettings(run.settings, selected, group.design), log: [] }
  const models = modelsFor(options)
  models.forEach((model, done) => {
    const progress: Job['progress'] = (share, label) => onProgress((done + share) / models.length, label)
    Object.assign(group, model.fit({ ...job, progress }, group))
  })
  if (group.studies > 1) for (const part of partsFor(options)) Object.assign(group, part.compute?.(group.rows, options))
  return { group, log: job.log }
}

/** A fault of ours in one group must not cost the user the others. */
function brokenGroup(selected: SelectedGroup, options: Options, error: unknown): Analysed {
  const message = `The program failed on this group: ${error instanceof Error ? error.message : String(error)}`
  const advice = 'Please report this: see "Reporting a fault" in Help.'
  const group = unfitted(selected, designOf(selected, options))
  return { group, log: [{ level: 'error', code: 'internal', message, advice }] }
}

export const GROUP_FIT: Work<GroupJob, Analysed> = {
  name: 'group',
  run({ selected, isOnly, ...job }, progress) {
    try {
      return analyseGroup(selected, job, progress)
    } catch (error) {
      if (isOnly) throw error
      return brokenGroup(selected, job.options, error)
    }
  },
}

/** The log need not keep a part's words for a paper, which are worked out again when they are wanted. */
function toEntry(notice: Notice): Notice {
  return { ...notice, paper: undefined, source: undefined, gist: undefined }
}

/** From a table of studies and the user's options to a finished run. Throws an InputError for what the user can fix. */
export function analyse(
  { table, values, startTable, quick = false, isPlanned, notes = [], judgements = {}, share = alone }: AnalysisRequest,
  onProgress?: OnProgress,
): Run {
  const options = parseOptions(withModelOfStarts(values, startTable))
  const settings = settingsFor(options, startTable, quick)
  const selection = (isPlanned ? selectRows : selectStudies)(table, options)
  const { columns } = selection
  const judged = quick ? NOT_JUDGED : readJudgements(table, options, judgements)
  const total = selection.groups.length

  const analysed = share(
    GROUP_FIT,
    selection.groups.map((selected) => ({ selected, options, settings, quick, isOnly: total === 1 })),
    (done, { selected: { by } }, label = 'Fitting') =>
      onProgress?.({ done, total, label: by === null ? label : `${label}: ${by}` }),
  )
  const log = [
    ...notes,
    ...table.log,
    ...judged.log,
    ...idleOptions(options, values),
    ...unlikelyAlpha(options),
    ...selection.log,
  ]
  const about = { format: 1, version: VERSION, source: table.source, given: values, options, columns } as const
  const fitted: Run = {
    ...about,
    groups: analysed.map(({ group }) => group),
    log,
    ...(judged.quality && { quality: judged.quality }),
  }
  for (const group of fitted.groups) {
    if (judged.forLowRisk && group.studies > 1)
      group.lowRisk = lowRiskRefit(analyse, { run: fitted, table, startTable }, group, judged.forLowRisk)
  }
  const run = withGrades(fitted, judged.grades)
  log.push(...strayGrades(run))
  const groupLogs = run.groups.flatMap((group, index) => {
    const result = resultOf(run, group)
    const notices = noticesOf(result).map(toEntry)
    const entries = [...selection.groups[index].log, ...analysed[index].log, ...notices]
    return entries.map((entry) => withGroupName(group.by, forLog(result, entry)))
  })
  return { ...run, log: [...log, ...groupLogs] }
}
