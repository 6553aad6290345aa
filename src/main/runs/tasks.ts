import { refuseToReplaceData } from '../import/existing-data.ts'
import { readProgram } from '../import/program.ts'
import { listAnalyses, previewParameters, writeParameters } from '../revman/index.ts'
import { compute, type Job, type OnProgress } from './compute.ts'
import { decodeSource, readSource } from './inputs.ts'
import { render, renderCsv, renderFigure } from './render.ts'
import { writeOutputs } from './write-outputs.ts'

const FILE_TASKS = {
  readSource,
  decodeSource,
  readProgram,
  render,
  renderFigure,
  renderCsv,
  refuseToReplaceData,
  writeOutputs,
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
