import type { Payload } from '../../contract/requests.ts'
import type { Figure } from '../../document/plots/figure.ts'
import { allSaved, client } from '../client.ts'
import { tell } from '../common/messages.ts'
import { useOverlays } from '../common/overlays.ts'
import { askingToReplace } from '../common/replacing.ts'
import { chooseFile, offerToOpen, saveFile } from '../files/choose.ts'
import { useAuthored } from '../state/authored.ts'
import { useProject } from '../state/project.ts'
import { useResultsTable } from '../state/results-table.ts'
import { loadRun } from './shown-run.ts'
import ReportDialog from './ReportDialog.vue'
import ReviewDialog, { type ReviewChoice } from '../report/ReviewDialog.vue'

type RunExport = Payload<'export.run'>

export type ReportChoice = Pick<RunExport, 'kind' | 'report' | 'sections'>

/** A name for a file made from this run. */
export function fileTitle(runId: number, what: string): string {
  return [useProject().run(runId)?.analysis.name.slice(0, 60), what].filter(Boolean).join(' - ')
}

export async function exportRun(
  runId: number,
  kind: RunExport['kind'],
  what: string,
  choice?: ReportChoice,
): Promise<void> {
  await saveFile(kind, fileTitle(runId, what), async (path, replace) => {
    await allSaved()
    const { warnings } = await client.request('export.run', { ...choice, runId, kind, path, replace })
    for (const { message, advice = '' } of warnings) await tell('Saved, with a warning', `${message} ${advice}`)
  })
}

export async function exportReport(runId: number): Promise<void> {
  const choice = await useOverlays().open<ReportChoice>(ReportDialog, { stored: await loadRun(runId) })
  if (choice) await exportRun(runId, choice.kind, 'report', choice)
}

export async function exportFigure(
  runId: number,
  { id, name }: Figure,
  kind: Payload<'export.figure'>['kind'],
): Promise<void> {
  await saveFile(kind, fileTitle(runId, name), async (path, replace) => {
    await allSaved()
    await client.request('export.figure', { runId, figure: id, kind, path, replace })
  })
}

/** The user has already been asked about these. */
const AGREED = ['data-changed', 'kept-earlier']

export async function exportReview(): Promise<void> {
  await Promise.all([useAuthored().load(), useResultsTable().read()])
  const choice = await useOverlays().open<ReviewChoice>(ReviewDialog)
  if (!choice) return
  const kind = choice.everything ? 'folder' : choice.kind
  const path = await chooseFile('save', kind, `${useProject().view.name} - review`, choice.runIds)
  if (path === null) return
  await allSaved()
  const saved = await askingToReplace((replace) => client.request('export.review', { ...choice, path, replace }))
  if (!saved) return
  offerToOpen(saved.path, saved.written.length > 1)
  const untold = saved.warnings.filter(({ code }) => !AGREED.includes(code)).map(({ message }) => message)
  if (untold.length > 0) await tell('Saved, with a warning', untold.join('\n\n'))
}
