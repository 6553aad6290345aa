import { resolve } from 'node:path'
import { SHARE_ENV, Worker } from 'node:worker_threads'
import type { StartThread } from '../../../src/common/task-thread.ts'

const idle: Worker[] = []

/** The built worker takes longer to start than most tests, so one that is stopped with nothing to do serves again. */
export const startWarmThread: StartThread = (receive, fail) => {
  const worker = idle.pop() ?? new Worker(resolve('out/node/worker.js'), { env: SHARE_ENV, execArgv: [] })
  let unanswered = 0
  worker.on('error', fail).on('message', (message) => {
    // Birpc's mark for a reply, where anything else is progress.
    if (message.t === 's') unanswered--
    receive(message)
  })
  return {
    postMessage: (message) => (unanswered++, worker.postMessage(message)),
    terminate() {
      if (unanswered > 0) return worker.terminate()
      worker.removeAllListeners('message').off('error', fail).unref()
      idle.push(worker)
    },
  }
}
