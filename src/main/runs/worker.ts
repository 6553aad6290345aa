import { parentPort } from 'node:worker_threads'
import { InputError } from '../../common/input-error.ts'
import { createTasks, type TaskCall, type TaskMessage } from './tasks.ts'

const PROGRESS_INTERVAL_MS = 50
let lastProgress = -Infinity

function post(message: TaskMessage): void {
  parentPort?.postMessage(message)
}

const tasks = createTasks((progress) => {
  if (performance.now() - lastProgress < PROGRESS_INTERVAL_MS) return
  lastProgress = performance.now()
  post({ progress })
})

parentPort?.on('message', async ({ id, name, parameters }: TaskCall) => {
  lastProgress = -Infinity
  try {
    post({ id, result: await Reflect.apply(tasks[name], undefined, parameters) })
  } catch (error) {
    post({ id, error, code: error instanceof InputError ? error.code : undefined })
  }
})
