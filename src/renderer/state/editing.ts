/** What menus, and whatever leaves the project, need of the grid that is on screen. */
import { onScopeDispose } from 'vue'
import { InputError } from '../../common/input-error.ts'
import type { EditCommand } from '../../contract/events.ts'
import { allSaved, traffic } from '../client.ts'
import { useOpenData } from './open-data.ts'

interface Grid {
  /** Saves a half-typed cell. */
  commit: () => void
  /** False if the command is for the text of the cell. */
  take: (command: EditCommand) => boolean
  holds: (element: Element | null) => boolean
}

let shown: Grid | null = null

/** Holds for as long as the calling component does. */
export function whileShown(grid: Grid): void {
  shown = grid
  onScopeDispose(() => {
    if (shown === grid) shown = null
  })
}

/** Commits a half-typed cell, and waits for every edit. False if something could not be saved. */
export async function finishEditing(): Promise<boolean> {
  const sources = useOpenData()
  shown?.commit()
  await sources.saveAgain()
  await allSaved()
  return sources.unsaved.length === 0
}

/** For work that must see the data as they are on screen. */
export async function requireSaved(): Promise<void> {
  if (!(await finishEditing()))
    throw new InputError('project-unsaved', 'Some edits to the data are not saved. Save or discard them first.')
}

/** A browser cannot be made to wait, so it is told to ask. */
export function beforeTabCloses(event: Event): void {
  shown?.commit()
  if (traffic.queued > 0 || useOpenData().unsaved.length > 0) event.preventDefault()
}

/** True if the grid took it. Otherwise it is for the text field or the dialog that has the focus. */
export function editCommand(command: EditCommand): boolean {
  const focused = document.activeElement
  if (!shown) return false
  const isElsewhere = !shown.holds(focused) && focused?.closest('input, textarea, [role=dialog]')
  return !isElsewhere && shown.take(command)
}
