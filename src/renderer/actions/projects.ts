import { baseName } from '../../common/file-kinds.ts'
import { hasCode } from '../../common/input-error.ts'
import { client } from '../client.ts'
import { ask, say } from '../common/messages.ts'
import { chooseFile } from '../files/choose.ts'
import { finishEditing, requireSaved } from '../state/editing.ts'
import { useProject } from '../state/project.ts'

export async function saveProjectAs(): Promise<boolean> {
  const { view } = useProject()
  const path = await chooseFile('save', 'project', view.path ? view.name : 'My review')
  if (path === null) return false
  await finishEditing()
  await client.request('project.saveAs', { path })
  // Edits that a read-only project refused now go to its copy.
  await finishEditing()
  say(`Saved ${baseName(path)}. From now on every change is saved there at once.`)
  return true
}

/** Leaves the current project, asking first if that would lose untitled work. */
async function leaveProject(go: (discard: boolean) => Promise<void>): Promise<void> {
  await requireSaved()
  try {
    await go(false)
  } catch (error) {
    if (!hasCode(error, 'unsaved')) throw error
    const answer = await ask(
      'Save your work first?',
      'This project has no file yet. Without one, its data and runs are lost.',
      {
        discard: 'Discard',
        save: 'Save as…',
      },
    )
    if (answer === 'discard' || (answer === 'save' && (await saveProjectAs()))) await go(true)
  }
}

export function newProject(): Promise<void> {
  return leaveProject((discard) => client.request('project.new', { discard }))
}

export async function openProject(known?: string): Promise<void> {
  const path = known ?? (await chooseFile('open', 'project'))
  if (path !== null) await leaveProject((discard) => client.request('project.open', { path, discard }))
}
