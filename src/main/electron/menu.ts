import { Menu, type MenuItemConstructorOptions as Item } from 'electron'
import type { EditCommand, MenuCommand } from '../../contract/events.ts'
import type { ProjectView } from '../../contract/views.ts'

export interface MenuActions {
  command(command: MenuCommand): void
  edit(command: EditCommand): void
  open(path: string): void
}

const LINE: Item = { type: 'separator' }

/** A single & would mark the next letter as the item's key. */
function asLabel(text: string): string {
  return text.replaceAll('&', '&&')
}

export function menuTemplate(
  { path, recent, lastDeleted }: Pick<ProjectView, 'path' | 'recent' | 'lastDeleted'>,
  actions: MenuActions,
): Item[] {
  const isMac = process.platform === 'darwin'
  const item = (label: string, command: MenuCommand, accelerator?: string): Item => ({
    id: command,
    label,
    accelerator,
    click: () => actions.command(command),
  })
  /** Not a role, which would reach only text and never the grid. On macOS, a file dialog's text needs the system's action. */
  const editItem = (label: string, command: EditCommand, accelerator: string, macAction: string): Item => ({
    id: command,
    label,
    accelerator,
    click: (_item, window) => (isMac && !window ? Menu.sendActionToFirstResponder(macAction) : actions.edit(command)),
  })
  const recentItems = recent.map((each): Item => ({ label: asLabel(each.path), click: () => actions.open(each.path) }))
  const undoLabel = lastDeleted === null ? 'Undo Delete' : `Undo Delete of “${asLabel(lastDeleted.slice(0, 40))}”`

  const file: Item[] = [
    item('&New Project', 'new-project', 'CmdOrCtrl+N'),
    item('&Open Project…', 'open-project', 'CmdOrCtrl+O'),
    { id: 'recent', label: 'Open &Recent', enabled: recent.length > 0, submenu: recentItems },
    LINE,
    item('Open &Data…', 'open-data', 'CmdOrCtrl+Shift+O'),
    item('&Type or Paste Data', 'type-data'),
    item('&Import a MetaDAS Call…', 'import-macro'),
    LINE,
    // Once a project has a file, every change is saved as it is made.
    { ...item(path === null ? '&Save…' : 'Saved', 'save-as', 'CmdOrCtrl+S'), id: 'save', enabled: path === null },
    item('Save &As…', 'save-as', 'CmdOrCtrl+Shift+S'),
    item('&Export Word Report…', 'export-report', 'CmdOrCtrl+E'),
    LINE,
    { role: isMac ? 'close' : 'quit' },
  ]
  const edit: Item[] = [
    editItem('&Undo', 'undo', 'CmdOrCtrl+Z', 'undo:'),
    editItem('&Redo', 'redo', process.platform === 'win32' ? 'Ctrl+Y' : 'Shift+CmdOrCtrl+Z', 'redo:'),
    { ...item(undoLabel, 'undo-delete'), enabled: lastDeleted !== null },
    LINE,
    { role: 'cut' },
    { role: 'copy' },
    { role: 'paste' },
    editItem('Select &All', 'select-all', 'CmdOrCtrl+A', 'selectAll:'),
  ]
  const analysis: Item[] = [
    item('&New Analysis', 'new-analysis', 'CmdOrCtrl+Shift+N'),
    item('&Run', 'run', 'CmdOrCtrl+Enter'),
    item('&Cancel Run', 'cancel-run', 'CmdOrCtrl+.'),
  ]
  const view: Item[] = [
    item('Show or Hide the &Log', 'toggle-log', 'CmdOrCtrl+J'),
    item('Light or &Dark', 'toggle-theme'),
    LINE,
    { role: 'resetZoom' },
    { role: 'zoomIn' },
    { role: 'zoomOut' },
    // An item has one shortcut. Zoom In's own needs Shift on most keyboards, and neither hears the number pad.
    { role: 'zoomIn', accelerator: 'CmdOrCtrl+=', visible: false },
    { role: 'zoomIn', accelerator: 'CmdOrCtrl+numadd', visible: false },
    { role: 'zoomOut', accelerator: 'CmdOrCtrl+numsub', visible: false },
    LINE,
    { role: 'togglefullscreen' },
  ]
  const help: Item[] = [
    item('DTA Companion &Help', 'help', isMac ? undefined : 'F1'),
    item('Open the Worked &Example', 'open-example'),
  ]

  const common: Item[] = [
    { label: '&File', submenu: file },
    { label: '&Edit', submenu: edit },
    { label: '&Analysis', submenu: analysis },
    { label: '&View', submenu: view },
  ]
  return isMac
    ? [{ role: 'appMenu' }, ...common, { role: 'windowMenu' }, { role: 'help', submenu: help }]
    : [...common, { label: '&Help', submenu: [...help, LINE, { role: 'about' }] }]
}
