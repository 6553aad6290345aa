/** What menus, and whatever leaves the project, need of the grid that is on screen. */
import { onScopeDispose } from 'vue'
import { allSaved, traffic } from '../client.ts'

export type EditCommand = 'undo' | 'redo' | 'select-all'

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
  shown?.commit()
  await allSaved()
  return traffic.connected
}

/** True if the grid took it. Otherwise it is for the text field or the dialog that has the focus. */
export function editCommand(command: EditCommand): boolean {
  const focused = document.activeElement
  if (!shown) return false
  const isElsewhere = !shown.holds(focused) && focused?.closest('input, textarea, [role=dialog]')
  return !isElsewhere && shown.take(command)
}
