import { InputError } from '../common/input-error.ts'
import type { AppEvent } from './events.ts'
import type { ProjectView } from './views.ts'

/** Errors cross as values: Electron's bridge would keep only their text. */
export type Reply = { project?: ProjectView } & ({ result: unknown } | { error: { code: string; message: string } })

/** How messages travel. In Electron the preload script puts one at `window.dta`. */
export interface Transport {
  send(name: string, payload: unknown): Promise<Reply>
  listen(listener: (event: AppEvent) => void): void
  /** Where a dropped file is; null in a browser, which does not say. */
  pathOf(file: File): string | null
}

export const BRIDGE_NAME = 'dta'
export const CHANNELS = { request: 'dta:request', event: 'dta:event' } as const
export const ROUTES = { request: '/api/request', events: '/api/events' } as const

/** These change what an id names, and every project has the same ids. So each is sent with its project's `session`. */
export function namesProject(request: string): boolean {
  return /^(data\.(edit|decode|reload|chooseSheets)|analysis\..*|item\.(rename|duplicate|delete)|authored\.set|plan\.(?!table).*|run\.start)$/.test(
    request,
  )
}

export function otherProject(): InputError {
  return new InputError('other-project', 'Another project has been opened, so this change was not saved in either.')
}
