import { defineStore } from 'pinia'
import { computed, reactive, shallowRef } from 'vue'
import type { OptionValues } from '../../analysis/options/spec.ts'
import { baseName } from '../../common/file-kinds.ts'
import { InputError } from '../../common/input-error.ts'
import type { Entry } from '../../common/log.ts'
import type { Events } from '../../contract/events.ts'
import type { RunOutcome } from '../../contract/views.ts'
import { client, inOrder } from '../client.ts'
import { say } from '../common/messages.ts'
import { askingToReplace } from '../common/replacing.ts'
import { requireSaved } from './editing.ts'
import { useLog } from './log.ts'
import { HOME, useNavigation } from './navigation.ts'
import { useOutlines } from './outlines.ts'
import { useProject } from './project.ts'
import { useResultsTable } from './results-table.ts'

/** Nothing in the wizard would fix these, so they are not kept as the analysis's errors. */
const NOT_THE_ANALYSIS = /^(project-|disconnected$|other-project$)/

export const useRunner = defineStore('runner', () => {
  const navigation = useNavigation()
  const log = useLog()
  const project = useProject()
  const outlines = useOutlines()
  const progress = shallowRef<Events['progress'] | null>(null)
  /** What is in no stored log: why an analysis was refused, and what went wrong after a run. */
  const findings = reactive(new Map<string, Entry[]>())
  const keyOf = (kind: 'analysis' | 'run', id: number): string => `${project.view.session} ${kind} ${id}`

  client.on('progress', (step) => {
    if (progress.value) progress.value = step
  })

  function present({ runId, written, problems }: RunOutcome, keepPlace: boolean): void {
    findings.set(keyOf('run', runId), problems)
    navigation.show({ kind: 'run', id: runId }, { keepPlace })
    log.pane = problems.length > 0 ? 'log' : null
    if (problems.length > 0) say(problems[0].message)
    else if (written.length > 0) say(`Saved ${written.map(baseName).join(', ')}`)
  }

  function refuse(analysisId: number, { code, message }: InputError): void {
    findings.set(keyOf('analysis', analysisId), [{ level: 'error', code, message }])
    navigation.show({ kind: 'analysis', id: analysisId })
    log.pane = 'error'
  }

  function forgetRefusal(analysisId: number): void {
    findings.delete(keyOf('analysis', analysisId))
  }

  function isBusy(): boolean {
    if (progress.value) say('Another analysis is running. Wait for it, or cancel it.')
    return progress.value !== null
  }

  /** With `values`, those are run in place of the wizard's. */
  async function start(analysisId: number, keepPlace = false, values?: OptionValues): Promise<void> {
    if (isBusy()) return
    const { session } = project.view
    progress.value = { analysisId, done: 0, total: 0, label: 'Starting' }
    forgetRefusal(analysisId)
    try {
      await requireSaved()
      const outcome = await askingToReplace((replace) => client.request('run.start', { analysisId, values, replace }))
      if (outcome) present(outcome, keepPlace)
      else if (project.view.session === session) say('The run was cancelled. Nothing was changed.')
    } catch (error) {
      if (!(error instanceof InputError) || NOT_THE_ANALYSIS.test(error.code)) throw error
      refuse(analysisId, error)
    } finally {
      progress.value = null
    }
  }

  /** Runs these options. The wizard takes them too, unless it holds changes that have never been run. */
  async function startWith(analysisId: number, values: OptionValues): Promise<void> {
    await outlines.refresh()
    if (!progress.value && !outlines.hasUnrunChanges(analysisId))
      await inOrder(() => client.request('analysis.update', { id: analysisId, values }))
    return start(analysisId, true, values)
  }

  /** Shows the table of results, and fits what is new or out of date; with `rowId`, only that row's. False if it did not finish. */
  async function updateAll(rowId?: number): Promise<boolean> {
    if (isBusy()) return false
    const { session } = project.view
    const table = useResultsTable()
    progress.value = { analysisId: 0, done: 0, total: 0, label: 'Looking for what has changed' }
    try {
      await requireSaved()
      navigation.show(HOME)
      if (project.runs().length > 0) await table.read()
      const before = table.rows ?? []
      table.lastUpdate = { before, outcome: null }
      const outcome = await client.request('plan.update', { rowId })
      if (project.view.session !== session) return false
      await table.read()
      table.lastUpdate = { before, outcome }
      if (outcome.fitted.length === 0 && !outcome.isCancelled) {
        const isStopped = table.rows?.some(({ state }) => ['doubt', 'stopped', 'draft'].includes(state))
        say(
          isStopped
            ? 'Nothing could be fitted. The Status column says what is needed.'
            : 'Every analysis is up to date.',
        )
      }
      return !outcome.isCancelled
    } finally {
      progress.value = null
    }
  }

  /** The analysis in hand. */
  const fitting = computed(() => progress.value?.analysisId)
  const cancel = (): Promise<void> => client.request('run.cancel')
  const findingsOf = (kind: 'analysis' | 'run', id: number): Entry[] => findings.get(keyOf(kind, id)) ?? []

  return { progress, fitting, start, startWith, updateAll, cancel, findingsOf, forgetRefusal }
})
