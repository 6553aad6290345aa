import { readFileSync } from 'node:fs'
import { present } from '../../src/analysis/answer/with-author-input.ts'
import { readPlan } from '../../src/analysis/plan/plan-table.ts'
import { splitText } from '../../src/data/split/split-text.ts'
import { fitPlanned, planJobs } from '../../src/main/runs/fit-plan.ts'
import { tableOf } from './fits.ts'

const fixture = (name) => readFileSync(new URL(`../fixtures/typed/${name}`, import.meta.url), 'utf8')
export const MARKERS = fixture('markers.csv')
export const MARKERS_PLAN = fixture('markers-plan.csv')

export function planOf(text) {
  const sheets = [{ name: 'plan.csv', cells: splitText(text, 'plan.csv').cells }]
  return readPlan({ name: 'plan.csv', path: null, kind: 'text', sheets, log: [] })
}

export function jobsOf(plan, { data = MARKERS, defaults = {} } = {}) {
  const table = tableOf(data)
  return planJobs({ rows: planOf(plan), defaults, inputsFor: () => ({ table }) })
}

/** As a report takes them. They are fitted by likelihood unless `defaults` say otherwise, which is quick. */
export function analysesOf(plan, { data = MARKERS, defaults = { limits: 'small-sample' } } = {}) {
  return jobsOf(plan, { data, defaults }).jobs.map((job, id) => {
    const { run, ...about } = fitPlanned(job, () => {})
    return { ...about, id, run: run && present({ run, table: job.table }) }
  })
}
