import { client, inThisProject } from '../client.ts'
import { say } from '../common/messages.ts'
import NameDialog from '../common/NameDialog.vue'
import { useOverlays } from '../common/overlays.ts'
import { finishEditing, requireSaved } from '../state/editing.ts'
import { useNavigation } from '../state/navigation.ts'
import { useProject } from '../state/project.ts'

export type ItemKind = 'dataSet' | 'analysis' | 'run'

export async function renameItem(kind: ItemKind, id: number, current: string): Promise<void> {
  const request = inThisProject()
  const name = await useOverlays().open<string>(NameDialog, { title: 'Rename', name: current, action: 'Rename' })
  if (name !== null) await request('item.rename', { kind, id, name })
}

export async function duplicateItem(kind: 'dataSet' | 'analysis', id: number): Promise<void> {
  await requireSaved()
  const copy = await client.request('item.duplicate', { kind, id })
  useNavigation().show({ kind, id: copy.id })
}

export async function undoDelete(): Promise<void> {
  const name = useProject().view.lastDeleted
  if (name === null) return say('Nothing has been deleted since this project was opened.')
  await client.request('item.undoDelete')
  say(`Brought back "${name}"`)
}

export async function deleteItem(kind: ItemKind, id: number, name: string): Promise<void> {
  await finishEditing()
  const hasOthers = useProject().view.analyses.some(({ mainId, rowId }) => mainId === id || rowId === id)
  await client.request('item.delete', { kind, id })
  const contents = {
    dataSet: ' and its analyses',
    analysis: hasOthers ? ' and the analyses under it' : ' and its runs',
    run: '',
  }[kind]
  say(`Deleted "${name}"${contents}`, { label: 'Undo', run: undoDelete })
}

/** Sets a run beside the one on screen, else beside its nearest fellow. */
export function showSideBySide(id: number): void {
  const project = useProject()
  const navigation = useNavigation()
  const { screen } = navigation
  const others = (runs: { id: number }[] = []): number[] => runs.map((run) => run.id).filter((other) => other !== id)
  const candidates = [
    ...others(project.runs()),
    ...others(project.run(id)?.analysis.runs),
    ...others(screen.kind === 'run' ? [screen] : []),
  ]
  const otherId = candidates.at(-1)
  if (otherId !== undefined)
    navigation.show({ kind: 'sideBySide', id: Math.min(id, otherId), otherId: Math.max(id, otherId) })
}
