/** Reading a data set's file again, and bringing its analyses up to date. */
import type { OptionValues } from '../../analysis/options/spec.ts'
import { baseName } from '../../common/file-kinds.ts'
import { InputError } from '../../common/input-error.ts'
import { counted, listed } from '../../common/wording.ts'
import type { AnalysisItem } from '../../contract/views.ts'
import type { DataSet } from '../../data/table.ts'
import { client, inThisProject } from '../client.ts'
import { confirm, say, tell } from '../common/messages.ts'
import { useOverlays } from '../common/overlays.ts'
import { chooseFile } from '../files/choose.ts'
import { requireSaved } from '../state/editing.ts'
import { useNavigation } from '../state/navigation.ts'
import { useOutlines } from '../state/outlines.ts'
import { useProject } from '../state/project.ts'
import { useRunner } from '../state/runner.ts'
import ChangesDialog from './ChangesDialog.vue'
import { differences } from './differences.ts'

function analysesOf(dataSetId: number): AnalysisItem[] {
  return useProject().view.analyses.filter((analysis) => analysis.dataSetId === dataSetId)
}

/** Those whose latest run is of earlier data. */
export function outOfDateAnalyses(dataSetId: number): AnalysisItem[] {
  return analysesOf(dataSetId).filter(({ id }) => useOutlines().ofAnalysis(id).at(-1)?.isOutOfDate)
}

/** Runs each that is out of date, as it now stands. One that is refused does not stop the others; Cancel does. */
export async function rerunAll(dataSetId: number): Promise<void> {
  const outlines = useOutlines()
  const navigation = useNavigation()
  await requireSaved()
  await outlines.refresh()
  const shown = navigation.analysis?.id
  // The analysis on screen goes last, and so stays on screen.
  const due = outOfDateAnalyses(dataSetId).toSorted((a, b) => Number(a.id === shown) - Number(b.id === shown))
  const refused: string[] = []
  for (const { id, name } of due) {
    const end = await useRunner().start(id)
    if (end === 'cancelled') return
    if (end === 'refused') refused.push(name)
  }
  if (refused.length > 0)
    return tell('Not everything could be run', `${listed(refused)} cannot be run on the new data. The wizard says why.`)
  say(due.length > 0 ? `Ran ${counted(due.length, 'analysis', 'analyses')} again.` : 'Every analysis is up to date.')
}

/** The file's data, asking where it is when that is not known. */
async function reread(id: number, values: OptionValues, path: string | null): Promise<DataSet | null> {
  const chosen = path ?? (await chooseFile('open', 'data'))
  if (chosen === null) return null
  try {
    return await client.request('data.reread', { id, path: chosen, values })
  } catch (error) {
    if (!(error instanceof InputError)) throw error
    return (await confirm('The file cannot be read', error.message, 'Choose a file…')) ? reread(id, values, null) : null
  }
}

/** Shows what the file has that the project has not, and replaces the project's data if the user agrees. */
export async function reloadData(id: number): Promise<void> {
  await requireSaved()
  const request = inThisProject()
  const analyses = analysesOf(id)
  const ways = analyses.map(({ values }) => values).reverse()
  const values = ways[0] ?? {}
  const { version, ...old } = await client.request('data.get', { id })
  const fresh = await reread(id, values, old.path)
  if (!fresh?.path) return
  const file = baseName(fresh.path)
  const { changes, facts, warnings } = differences(old, fresh, ways, (await client.request('authored.get')).dataSet[id])
  if (facts.length === 0) return say(`Nothing has changed: the project has the same data as ${file}.`)

  const isEdited = old.log.some(({ code }) => code === 'data-edited')
  const hasRuns = analyses.some(({ runs }) => runs.length > 0)
  const answer = await useOverlays().open<'reload' | 'rerun'>(ChangesDialog, {
    title: `Reload ${file}`,
    text: [...facts, ...(hasRuns ? ['Earlier runs stay in the project.'] : [])].join(' '),
    warnings: [
      ...warnings,
      ...(isEdited ? ['You edited these data in the project. The edited data will be kept as a copy.'] : []),
    ],
    changes,
    headings: ['In the project', 'In the file'],
    answers: { reload: 'Reload', ...(hasRuns && { rerun: 'Reload and run everything again' }) },
  })
  if (answer === null) return
  if (isEdited) await request('item.duplicate', { kind: 'dataSet', id })
  await request('data.reload', { id, version, path: fresh.path, values })
  useNavigation().redraw()
  if (answer === 'rerun') await rerunAll(id)
  else say(`Reloaded ${file}`)
}
