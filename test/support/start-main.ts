import { registerHooks } from 'node:module'
import { pathToFileURL } from 'node:url'
import { createStandIn } from './electron-stand-in.ts'

/** Runs a built main script in this process, with the stand-in as its `electron`. Once for each process. */
export async function startMain(path: string) {
  const standIn = createStandIn()
  Object.assign(globalThis, { electron: standIn.electron })
  const url = `data:text/javascript,export const { ${Object.keys(standIn.electron)} } = globalThis.electron`
  const hooks = registerHooks({
    resolve: (name, context, next) => (name === 'electron' ? { url, shortCircuit: true } : next(name, context)),
  })
  await import(pathToFileURL(path).href)
  hooks.deregister()
  await standIn.becomeReady()
  return standIn
}
