import { watch } from 'vue'
import { BEFORE_CLOSING, type EditCommand, type MenuCommand } from '../../contract/events.ts'
import { importCall, newAnalysis, openData, openPath, typeData } from '../actions/data.ts'
import { openExample } from '../actions/examples.ts'
import { undoDelete } from '../actions/items.ts'
import { newProject, openProject, saveProjectAs } from '../actions/projects.ts'
import { client } from '../client.ts'
import { say, showError } from '../common/messages.ts'
import { useOverlays } from '../common/overlays.ts'
import { exportReport, exportReview } from '../results/exports.ts'
import { editCommand, finishEditing } from '../state/editing.ts'
import { useLog } from '../state/log.ts'
import { useNavigation } from '../state/navigation.ts'
import { useProject } from '../state/project.ts'
import { useRunner } from '../state/runner.ts'
import { vuetify } from '../theme/vuetify.ts'
import { runAnalysis } from '../wizard/start.ts'

export async function toggleTheme(): Promise<void> {
  const theme = vuetify.theme.current.value.dark ? 'light' : 'dark'
  await vuetify.theme.change(theme)
  await client.request('app.setTheme', { theme })
}

export async function showHelp(page?: string): Promise<void> {
  const { default: HelpDialog } = await import('../help/HelpDialog.vue')
  await useOverlays().open(HelpDialog, { page })
}

function analyseShownData(): Promise<void> {
  const { screen, analysis } = useNavigation()
  const id = screen.kind === 'dataSet' ? screen.id : (analysis?.dataSetId ?? useProject().view.dataSets.at(-1)?.id)
  return id === undefined ? openData() : newAnalysis(id)
}

const COMMANDS: Record<MenuCommand, () => unknown> = {
  'new-project': newProject,
  'open-project': openProject,
  'save-as': saveProjectAs,
  'open-data': openData,
  'type-data': typeData,
  'import-macro': importCall,
  'open-example': openExample,
  'export-report': () => {
    const { screen } = useNavigation()
    if (screen.kind === 'home' && useProject().runs().length > 0) return exportReview()
    return screen.kind === 'run' ? exportReport(screen.id) : say('Open the results of a run first.')
  },
  'undo-delete': undoDelete,
  'new-analysis': analyseShownData,
  run: () => {
    const { analysis, screen } = useNavigation()
    if (screen.kind === 'home') return useRunner().updateAll()
    return analysis ? runAnalysis(analysis.id) : say('Open an analysis first.')
  },
  'cancel-run': () => useRunner().cancel(),
  'toggle-log': () => useLog().toggle(),
  'toggle-theme': toggleTheme,
  help: showHelp,
}

/** A text field saves itself when it loses the focus, which a menu does not take from it. */
function saveWhatIsTyped(): Promise<boolean> {
  document.activeElement?.dispatchEvent(new FocusEvent('blur'))
  return finishEditing()
}

/** What a native menu or a shortcut asks for. It is ignored while a dialog is open. */
export function runCommand(command: MenuCommand): void {
  if (useOverlays().dialogs.length > 0) return
  const saved = saveWhatIsTyped()
  // A command that needs the edits to be saved waits for that itself; Cancel must not.
  void Promise.all([saved, COMMANDS[command]()]).catch(showError)
}

function edit(command: EditCommand): void {
  if (!editCommand(command)) document.execCommand(command === 'select-all' ? 'selectAll' : command)
}

function noDialog(): Promise<void> {
  const overlays = useOverlays()
  if (overlays.dialogs.length === 0) return Promise.resolve()
  return new Promise((resolve) =>
    watch(
      () => overlays.dialogs.length === 0,
      () => resolve(),
      { once: true },
    ),
  )
}

const toOpen = new Set<string>()

/** Files from the system are opened in turn, each once the user has answered whatever is being asked. */
async function openInTurn(path: string): Promise<void> {
  const isUnderWay = toOpen.size > 0
  toOpen.add(path)
  if (isUnderWay) return
  for (const next of toOpen) {
    await noDialog()
    await saveWhatIsTyped()
      .then(() => openPath(next))
      .catch(showError)
    toOpen.delete(next)
  }
}

function beforeClosing(): Promise<boolean> {
  // Only a real loss of focus makes a field report its change.
  if (document.activeElement instanceof HTMLElement) document.activeElement.blur()
  return saveWhatIsTyped()
}

/** The menus, files from the system, and the closing of the window. */
export function listenToShell(): void {
  client.on('command', runCommand)
  client.on('edit', edit)
  client.on('open', ({ path }) => void openInTurn(path))
  Object.assign(globalThis, { [BEFORE_CLOSING]: beforeClosing })
}

/** With Ctrl or Cmd. A browser keeps Ctrl+N for itself. */
const SHORTCUTS: Record<string, MenuCommand> = {
  o: 'open-project',
  'shift+o': 'open-data',
  s: 'save-as',
  e: 'export-report',
  j: 'toggle-log',
  enter: 'run',
  '.': 'cancel-run',
}

/** For a browser only: in Electron the native menus own the keys. */
export function runShortcut(event: KeyboardEvent): void {
  const hasControl = (event.ctrlKey || event.metaKey) && !event.altKey
  const command =
    event.key === 'F1' ? 'help' : hasControl && SHORTCUTS[(event.shiftKey ? 'shift+' : '') + event.key.toLowerCase()]
  if (!command) return
  event.preventDefault()
  runCommand(command)
}
