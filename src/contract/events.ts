import type { Progress } from '../common/task-thread.ts'
import type { ProjectView } from './views.ts'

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
  /** A double click, or a recent file: open it as `kindToOpen` says. */
  open: { path: string }
  /** `dta serve` has stopped. */
  disconnected: null
}

export type EventName = keyof Events
export type AppEvent = { [Name in EventName]: { name: Name; payload: Events[Name] } }[EventName]
