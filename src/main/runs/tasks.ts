import { readProgram } from '../../metadas/node/read-program.ts'
import { listAnalyses } from '../../revman/node/open-review.ts'
import { previewParameters, writeParameters } from '../../revman/node/parameters.ts'
import { compute, type Job, type OnProgress } from './compute.ts'
import { decodeSource, readSource } from './inputs.ts'
import { render, renderCsv, renderFigure } from './render.ts'

const FILE_TASKS = {
  readSource,
  decodeSource,
  readProgram,
  render,
  renderFigure,
  renderCsv,
  listAnalyses,
  previewParameters,
  writeParameters,
}

/** The slow work, which the application does on worker threads. Arguments and results must survive cloning. */
export type Tasks = typeof FILE_TASKS & { compute: (job: Job) => ReturnType<typeof compute> }

export function createTasks(onProgress: OnProgress): Tasks {
  return { ...FILE_TASKS, compute: (job) => compute(job, onProgress) }
}

export interface TaskCall {
  id: number
  name: keyof Tasks
  parameters: unknown[]
}

export type TaskMessage =
  | { progress: Parameters<OnProgress>[0] }
  | { id: number; result: unknown }
  /** `code` is an InputError's, whose class cloning would lose. */
  | { id: number; error: unknown; code?: string }
