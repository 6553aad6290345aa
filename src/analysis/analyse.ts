import type { Entry } from '../common/log.ts'
import type { Notice } from '../common/notice.ts'
import { shareable } from '../common/shared-work.ts'
import type { OnProgress } from '../common/task-thread.ts'
import { VERSION } from '../common/version.ts'
import type { DataSet, StudyTable } from '../data/table.ts'
import { countStudies } from '../engine/arms.ts'
import { withGrades } from './answer/judgements.ts'
import type { Job } from './answer/part.ts'
import { type Judgements, NOT_JUDGED, readJudgements, strayGrades } from './answer/read-judgements.ts'
import type { Group, Run } from './answer/run.ts'
import { withModelName } from './answer/verdict.ts'
import { settingsFor, unlikelyAlpha } from './models/likelihood/settings.ts'
import { effectsOf } from './options/model.ts'
import { idleOptions, parseOptions } from './options/options.ts'
import type { OptionValues } from './options/spec.ts'
import { lowRiskRefit } from './refits.ts'
import { isMethod, noticesOf, partsFor, resultOf } from './reports/context.ts'
import { selectStudies, withGroupName } from './selection/select.ts'
import type { SelectedGroup } from './selection/selected.ts'

export interface AnalysisRequest {
  table: StudyTable
  values: OptionValues
  /** The data set that `tbpe` names. */
  startTable?: DataSet
  /** Only the estimates, for a refit that follows the user's hand. */
  quick?: boolean
  /** These begin the log. */
  notes?: Entry[]
  judgements?: Judgements
}

function unfitted({ by, test, rows, leftOut }: SelectedGroup): Group {
  return { by, test, studies: countStudies(rows), basic: null, covariate: null, likelihoodRatio: null, rows, leftOut }
}

function analyseGroup(selected: SelectedGroup, job: Job): { group: Group; log: Entry[] } {
  const group = unfitted(selected)
  const parts = partsFor(job.options)
  const methods = parts.filter(isMethod)
  methods.forEach((method, done) => {
    const progress: Job['progress'] = (share, label) => job.progress((done + share) / methods.length, label)
    Object.assign(group, method.compute({ ...job, progress }, group))
  })
  const progress: Job['progress'] = (_, label) => job.progress(1, label)
  for (const part of parts) {
    if (!isMethod(part) && group.studies > 1) Object.assign(group, part.compute?.({ ...job, progress }, group))
  }
  return { group, log: job.log }
}

/** A fault of ours in one group must not cost the user the others. */
function brokenGroup(selected: SelectedGroup, error: unknown): { group: Group; log: Entry[] } {
  const message = `The program failed on this group: ${error instanceof Error ? error.message : String(error)}`
  return {
    group: unfitted(selected),
    log: [
      { level: 'error', code: 'internal', message, advice: 'Please report this: see "Reporting a fault" in Help.' },
    ],
  }
}

const groupAnalyser = shareable(
  'groups',
  ({ isOnly, ...job }: Pick<Job, 'options' | 'settings' | 'quick'> & { isOnly: boolean }) =>
    (selected: SelectedGroup, progress) => {
      const { rows, covariate, adjustment } = selected
      const acting = { effects: effectsOf(job.options), variances: job.options.cvvariances }
      const settings = { ...job.settings, covariate: covariate && { ...covariate, ...acting }, adjustment }
      try {
        return analyseGroup(selected, { ...job, rows, settings, progress, log: [] })
      } catch (error) {
        if (isOnly) throw error
        return brokenGroup(selected, error)
      }
    },
)

/** The log need not keep a part's words for a paper, which are worked out again when they are wanted. */
function toEntry(notice: Notice): Notice {
  return { ...notice, paper: undefined, source: undefined, gist: undefined }
}

/** From a table of studies and the user's options to a finished run. Throws an InputError for what the user can fix. */
export function analyse(
  { table, values, startTable, quick = false, notes = [], judgements = {} }: AnalysisRequest,
  onProgress?: OnProgress,
): Run {
  const options = parseOptions(values)
  const settings = settingsFor(options, startTable, quick)
  const selection = selectStudies(table, options)
  const { columns } = selection
  const judged = quick ? NOT_JUDGED : readJudgements(table, options, judgements)
  const total = selection.groups.length

  const analysed = groupAnalyser({ options, settings, quick, isOnly: total === 1 })(
    selection.groups,
    (done, { by }, label = 'Fitting') => onProgress?.({ done, total, label: by === null ? label : `${label}: ${by}` }),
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
    const notices = noticesOf(resultOf(run, group)).map(toEntry)
    const entries = [...selection.groups[index].log, ...analysed[index].log, ...notices]
    return entries.map((entry) => withGroupName(group.by, withModelName(group, entry)))
  })
  return { ...run, log: [...log, ...groupLogs] }
}
