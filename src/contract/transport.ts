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
