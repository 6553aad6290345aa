import { registerHooks } from 'node:module'
import { pathToFileURL } from 'node:url'
import { createStandIn } from './electron-stand-in.ts'

/** Runs a built main script in this process, with the stand-in as its `electron`. */
export async function startMain(path: string, standIn = createStandIn()) {
  // Node runs a module once for each address.
  const fresh = `#${crypto.randomUUID()}`
  Object.assign(globalThis, { electron: standIn.electron })
  const url = `data:text/javascript,export const { ${Object.keys(standIn.electron)} } = globalThis.electron${fresh}`
  const hooks = registerHooks({
    resolve: (name, context, next) => (name === 'electron' ? { url, shortCircuit: true } : next(name, context)),
  })
  await import(pathToFileURL(path).href + fresh)
  hooks.deregister()
  await standIn.becomeReady()
  return standIn
}
