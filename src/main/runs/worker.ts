import { parentPort } from 'node:worker_threads'
import { answerTasks, type OnProgress } from '../../common/task-thread.ts'
import { refuseToReplaceData } from '../../data/node/existing-data.ts'
import { readProgram } from '../../metadas/node/read-program.ts'
import { allParameterRows, writeAllParameters } from '../../revman/node/all-parameters.ts'
import { listAnalyses } from '../../revman/node/open-review.ts'
import { previewParameters, writeParameters } from '../../revman/node/parameters.ts'
import { compute, type Job } from './compute.ts'
import { decodeSource, readSource } from './inputs.ts'
import { planFile } from './plan-files.ts'
import { readPlanFor } from './read-plan.ts'
import { previewReview, reviewChoices, writeReview } from './render-review.ts'
import { previewRun, render, renderCsv, renderFigure } from './render.ts'
import { surveyPlan } from './survey.ts'
import { checkReplacing, writeOutputs } from './write-outputs.ts'

const FILE_TASKS = {
  readSource,
  decodeSource,
  readProgram,
  render,
  previewRun,
  previewReview,
  reviewChoices,
  writeReview,
  renderFigure,
  renderCsv,
  refuseToReplaceData,
  checkReplacing,
  writeOutputs,
  listAnalyses,
  previewParameters,
  writeParameters,
  writeAllParameters,
  allParameterRows,
  surveyPlan,
  readPlanFor,
  planFile,
  /** Only starts the thread. */
  wake: (): void => {},
}

/** The slow work, which the application does on worker threads. */
export type Tasks = typeof FILE_TASKS & { compute: (job: Job) => ReturnType<typeof compute> }

function createTasks(onProgress: OnProgress): Tasks {
  return {
    ...FILE_TASKS,
    compute: (job) => compute(job, onProgress),
    render: (target, stored) => render(target, stored, onProgress),
    writeReview: (target, gathered, inputs) => writeReview(target, gathered, inputs, onProgress),
  }
}

parentPort?.on(
  'message',
  answerTasks(createTasks, (message) => parentPort?.postMessage(message)),
)
