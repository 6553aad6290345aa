import type { Progress } from '../common/task-thread.ts'
import type { ProjectView } from './views.ts'

/** The page's function that saves what is half typed, before its window closes. It resolves with whether all is saved. */
export const BEFORE_CLOSING = 'dtaBeforeClosing'

export type EditCommand = 'undo' | 'redo' | 'select-all'

/** What the native menus ask the page to do. */
export type MenuCommand =
  | 'new-project'
  | 'open-project'
  | 'save-as'
  | 'open-data'
  | 'type-data'
  | 'import-macro'
  | 'open-example'
  | 'export-report'
  | 'undo-delete'
  | 'new-analysis'
  | 'run'
  | 'cancel-run'
  | 'toggle-log'
  | 'toggle-theme'
  | 'help'

/** Everything that the main process tells the page unasked. */
export interface Events {
  /** The whole project, after any change. It arrives before the request that caused it resolves. */
  project: ProjectView
  progress: { analysisId: number; done: number; total: number; label: string }
  /** While a report is being written; null when that has ended. */
  saving: Progress | null
  command: MenuCommand
  /** From the Edit menu: for the grid, or for the text that has the focus. */
  edit: EditCommand
  /** A double click, or a recent file: open it as `kindToOpen` says. */
  open: { path: string }
  /** `dta serve` has stopped. */
  disconnected: null
}

export type EventName = keyof Events
export type AppEvent = { [Name in EventName]: { name: Name; payload: Events[Name] } }[EventName]
