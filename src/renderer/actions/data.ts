import type { OptionValues } from '../../analysis/options/spec.ts'
import { kindToOpen } from '../../common/file-kinds.ts'
import { InputError } from '../../common/input-error.ts'
import { LIMITS } from '../../common/limits.ts'
import { client } from '../client.ts'
import { tell } from '../common/messages.ts'
import { useOverlays } from '../common/overlays.ts'
import { chooseFile } from '../files/choose.ts'
import { useNavigation } from '../state/navigation.ts'
import { openProject } from './projects.ts'
import ImportCallDialog from '../macro/ImportCallDialog.vue'

export async function newAnalysis(dataSetId: number, values: OptionValues = {}): Promise<void> {
  const { id } = await client.request('analysis.create', { dataSetId, values })
  useNavigation().show({ kind: 'analysis', id })
}

export async function openData(known?: string): Promise<void> {
  const path = known ?? (await chooseFile('open', 'data'))
  if (path !== null) await newAnalysis((await client.request('data.import', { path })).id)
}

export async function typeData(): Promise<void> {
  const cells = [['Study', 'TP', 'FP', 'FN', 'TN']]
  await newAnalysis((await client.request('data.create', { name: 'Typed data', cells })).id)
}

export async function importCall(source: { path?: string; text?: string } = {}): Promise<void> {
  await useOverlays().open(ImportCallDialog, source)
}

export function openPath(path: string): Promise<void> {
  const kind = kindToOpen(path)
  return kind === 'project' ? openProject(path) : kind === 'sas' ? importCall({ path }) : openData(path)
}

function toBase64(file: File): Promise<string> {
  return new Promise((resolve, reject) => {
    const reader = new FileReader()
    reader.onload = () => resolve(String(reader.result).split('base64,')[1] ?? '')
    reader.onerror = () =>
      reject(new InputError('unreadable', `"${file.name}" cannot be read. Drop a file, not a folder.`))
    reader.readAsDataURL(file)
  })
}

export async function openDropped(file: File): Promise<void> {
  const path = client.pathOf(file)
  if (path) return openPath(path)
  const kind = kindToOpen(file.name)
  if (kind === 'project') {
    await tell(
      'Choose the project instead',
      'A browser does not say where a dropped file is, so changes could not be saved to it.',
    )
    return openProject()
  }
  if (file.size > LIMITS.fileBytes) {
    throw new InputError(
      'too-large',
      `"${file.name}" is over ${LIMITS.fileBytes / 2 ** 20} MB. Save just the 2x2 tables in a smaller file.`,
    )
  }
  if (kind === 'sas') return importCall({ text: await file.text() })
  await newAnalysis((await client.request('data.upload', { name: file.name, base64: await toBase64(file) })).id)
}
