/** Reading a data set's file again. */
import type { OptionValues } from '../../analysis/options/spec.ts'
import { baseName } from '../../common/file-kinds.ts'
import { fixable, InputError } from '../../common/input-error.ts'
import type { AnalysisItem } from '../../contract/views.ts'
import type { DataSet } from '../../data/table.ts'
import { client, inThisProject } from '../client.ts'
import { confirm, say } from '../common/messages.ts'
import { useOverlays } from '../common/overlays.ts'
import { chooseFile } from '../files/choose.ts'
import { requireSaved } from '../state/editing.ts'
import { useNavigation } from '../state/navigation.ts'
import { useProject } from '../state/project.ts'
import { useRunner } from '../state/runner.ts'
import ChangesDialog from './ChangesDialog.vue'
import { differences } from './differences.ts'

function analysesOf(dataSetId: number): AnalysisItem[] {
  return useProject().view.analyses.filter((analysis) => analysis.dataSetId === dataSetId)
}

/** The file's data, asking where it is when that is not known. */
async function reread(id: number, values: OptionValues, path: string | null): Promise<DataSet | null> {
  const chosen = path ?? (await chooseFile('open', 'data'))
  if (chosen === null) return null
  const read = await client.request('data.reread', { id, path: chosen, values }).catch(fixable)
  if (!(read instanceof InputError)) return read
  return (await confirm('The file cannot be read', read.message, 'Choose a file…')) ? reread(id, values, null) : null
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
  if (JSON.stringify(old.revMan) !== JSON.stringify(fresh.revMan))
    facts.push("The review's own analyses, or their parameters, are not those that the project has.")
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
    answers: { reload: 'Reload', ...(hasRuns && { rerun: 'Reload and update all' }) },
  })
  if (answer === null) return
  if (isEdited) await request('item.duplicate', { kind: 'dataSet', id })
  await request('data.reload', { id, version, path: fresh.path, values })
  useNavigation().redraw()
  if (answer === 'rerun') await useRunner().updateAll()
  else say(`Reloaded ${file}`)
}
