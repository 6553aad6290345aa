/** The plan as a whole: from RevMan or a spreadsheet, and back to them. */
import { inPlainWords } from '../../analysis/options/plain-words.ts'
import { baseName } from '../../common/file-kinds.ts'
import type { Entry } from '../../common/log.ts'
import { counted } from '../../common/wording.ts'
import type { DataSetItem } from '../../contract/views.ts'
import { client, inThisProject } from '../client.ts'
import ChoiceDialog from '../common/ChoiceDialog.vue'
import { confirm, say, tell } from '../common/messages.ts'
import { useOverlays } from '../common/overlays.ts'
import { chooseCopyOf, chooseFile, offerToOpenInRevMan, saveFile } from '../files/choose.ts'
import { requireSaved } from '../state/editing.ts'
import { useProject } from '../state/project.ts'
import { useResultsTable } from '../state/results-table.ts'
import { useRunner } from '../state/runner.ts'

async function tellOf(title: string, log: Entry[]): Promise<void> {
  const texts = log.map(({ message, advice = '' }) => inPlainWords(`${message} ${advice}`.trim()))
  if (texts.length > 0) await tell(title, texts.join('\n\n'))
}

/** The only one, or the one that the user picks. Null if the user backs out. */
export async function chooseDataSet(title: string, among = useProject().view.dataSets): Promise<number | null> {
  if (among.length < 2) return among[0]?.id ?? null
  const items = among.map(({ id, name }) => ({ value: id, title: name }))
  return useOverlays().open<number>(ChoiceDialog, { title, label: 'Data set', items, action: 'Continue' })
}

export function isFromRevMan({ kind }: DataSetItem): boolean {
  return kind === 'rm5' || kind === 'package'
}

export async function addRevManAnalyses(dataSetId: number): Promise<void> {
  await requireSaved()
  const request = inThisProject()
  const { revMan, name } = await client.request('data.get', { id: dataSetId })
  const question = `The project was made by an earlier version, which did not keep the analyses of "${name}".`
  const path = revMan
    ? undefined
    : (await confirm('Where is the review?', question, 'Choose the file…')) && (await chooseFile('open', 'data'))
  if (path === null || path === false) return
  const { count, log } = await request('plan.fromRevMan', { dataSetId, path })
  if (count === 0) return say("The table already has all of the review's analyses.")
  await Promise.all([useRunner().updateAll(), tellOf("About the review's analyses", log)])
}

export async function openPlan(): Promise<void> {
  await requireSaved()
  const request = inThisProject()
  const path = await chooseFile('open', 'plan')
  if (path === null) return
  const dataSetId = await chooseDataSet('Which data are for the rows that name no file?')
  if (dataSetId === null && useProject().view.dataSets.length > 0) return
  const { log } = await request('plan.open', { path, dataSetId: dataSetId ?? undefined })
  const warnings = log.filter(({ level }) => level !== 'note')
  await Promise.all([useRunner().updateAll(), tellOf(`About ${baseName(path)}`, warnings)])
}

export function savePlan(): Promise<void> {
  return saveFile('plan', `${useProject().view.name} - plan`, async (path, replace) => {
    await tellOf('Saved, with a warning', (await client.request('plan.save', { path, replace })).log)
  })
}

/** Only results that match the data go to RevMan. False if the user backs out. */
async function isBroughtUpToDate(): Promise<boolean> {
  await requireSaved()
  const table = useResultsTable()
  await table.read()
  if (table.due.length === 0) return true
  const text = `${counted(table.due.length, 'analysis is', 'analyses are')} not fitted to the data as they are now.`
  return (await confirm('Update the results first?', text, 'Update all')) && useRunner().updateAll()
}

export async function writeAllIntoReview({ id: dataSetId, path: known }: DataSetItem): Promise<void> {
  if (!(await isBroughtUpToDate())) return
  const request = inThisProject()
  const isThere = known && (await client.request('files.resolve', { folder: known, name: known })).found
  const path = isThere ? known : await chooseFile('open', 'review')
  const out = path && (await chooseCopyOf(path))
  if (!path || !out) return
  const { count, log } = await request('plan.writeRevMan', { dataSetId, path, out })
  await tellOf('Before you open the copy', log)
  offerToOpenInRevMan(out, `, with the parameters of ${counted(count, 'analysis', 'analyses')}`)
}

export async function saveAllParameters(): Promise<void> {
  if (!(await isBroughtUpToDate())) return
  await saveFile('csv', `${useProject().view.name} - RevMan parameters`, async (path, replace) => {
    await tellOf('Saved, with a warning', (await client.request('plan.saveParameters', { path, replace })).log)
  })
}
