/** Runs the built command line again and again in one thread, which is then loaded and compiled only once. */
import { pathToFileURL } from 'node:url'
import { workerData } from 'node:worker_threads'

const { script, port, finished } = workerData
let calls = 0

port.on('message', async (words: string[]) => {
  const printed = { stdout: '', stderr: '' }
  for (const name of ['stdout', 'stderr'] as const) {
    process[name].removeAllListeners('error')
    process[name].write = (text) => ((printed[name] += text), true)
  }
  process.argv = [process.execPath, script, ...words]
  process.exitCode = undefined
  // The query makes Node run the script anew, but none of what it imports.
  const fault = await import(`${pathToFileURL(script)}?${++calls}`).then(
    () => undefined,
    (error) => error,
  )
  port.postMessage({ ...printed, status: process.exitCode ?? 0, fault })
  Atomics.store(finished, 0, 1)
  Atomics.notify(finished, 0)
})
