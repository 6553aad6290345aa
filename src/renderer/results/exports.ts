import type { Payload } from '../../contract/requests.ts'
import { client } from '../client.ts'
import { tell } from '../common/messages.ts'
import { useOverlays } from '../common/overlays.ts'
import { saveFile } from '../files/choose.ts'
import { useProject } from '../state/project.ts'
import ReportDialog from './ReportDialog.vue'

type RunExport = Payload<'export.run'>

export interface ReportChoice {
  kind: 'docx' | 'rtf'
  sections: string
}

/** A name for a file made from this run. */
export function fileTitle(runId: number, what: string): string {
  return [useProject().run(runId)?.analysis.name.slice(0, 60), what].filter(Boolean).join(' - ')
}

export async function exportRun(
  runId: number,
  kind: RunExport['kind'],
  what: string,
  sections?: string,
): Promise<void> {
  await saveFile(kind, fileTitle(runId, what), async (path) => {
    const { warnings } = await client.request('export.run', { runId, kind, path, sections })
    for (const { message, advice = '' } of warnings) await tell('Saved, with a warning', `${message} ${advice}`)
  })
}

export async function exportReport(runId: number): Promise<void> {
  const { run } = await client.request('run.get', { id: runId })
  const choice = await useOverlays().open<ReportChoice>(ReportDialog, { run })
  if (choice) await exportRun(runId, choice.kind, 'report', choice.sections)
}
