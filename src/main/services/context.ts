import type { TaskThread } from '../../common/task-thread.ts'
import type { AppEvent } from '../../contract/events.ts'
import type { Payload, RequestName } from '../../contract/requests.ts'
import type { Result } from '../../contract/results.ts'
import type { Tasks } from '../runs/worker.ts'
import type { Host } from './host.ts'
import type { Settings } from './settings.ts'
import type { Workspace } from './workspace.ts'

/** What the handlers of requests share. */
export interface Context {
  host: Host
  settings: Settings
  workspace: Workspace
  /** Fits have their own, so that Cancel can end them without harm to a report. The second is for a long update. */
  fitThreads: [TaskThread<Tasks>, TaskThread<Tasks>]
  fileThread: TaskThread<Tasks>
  /** The files written since the start: the only ones that the page may have opened, or replaced unasked. */
  written: Set<string>
  /** Files to open, until the page has started; null after. */
  toOpen: string[] | null
  /** The run or update that is under way. */
  running: { isCancelled: boolean } | null
  /** Tells the page how the project stands, before the request in hand has ended. */
  publish(): void
  emit(event: AppEvent): void
}

export async function stopFits({ fitThreads }: Context): Promise<void> {
  await Promise.all(fitThreads.map((thread) => thread.stop()))
}

/** The handlers of every request whose name begins with one of the prefixes. */
export type Handlers<Prefix extends string = string> = {
  [Name in Extract<RequestName, `${Prefix}.${string}`>]: (
    payload: Payload<Name>,
  ) => Result<Name> | Promise<Result<Name>>
}
