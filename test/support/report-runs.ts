/** Real runs of small data sets, one for each kind of result that a report must be able to show. */
import { readFileSync } from 'node:fs'
import Papa from 'papaparse'
import { analyse } from '../../src/analysis/analyse.ts'
import { buildDocument } from '../../src/analysis/reports/report.ts'
import { requireTable } from '../../src/data/read-studies.ts'

export const EXAMPLE = readFileSync(new URL('../../resources/example/galactomannan.csv', import.meta.url), 'utf8')
export const EVERYTHING = {
  sections: 'all',
  predict: 'y',
  randeffs: 'y',
  checkmod: 'y',
  bothmodels: 'y',
  influence: 'y',
  deeks: 'y',
  keepds: 'all',
}

export function tableOf(csv, values = {}) {
  const cells = Papa.parse(csv.trim()).data
  return requireTable(
    { name: 'data.csv', path: null, kind: 'typed', sheets: [{ name: 'data', cells }], log: [] },
    values,
  )
}

/** With the macro's defaults, unless `defaults` is given. */
export const runOf = (csv, values = {}) =>
  analyse({ table: tableOf(csv, values), values: { defaults: 'metadas', ...values } })

/** The guide's worked example, without its covariate unless that is asked for. */
export const example = (values = {}) => runOf(EXAMPLE, { test: 'Platelia - cutoff 1.0', ...values })
export const worked = (values = {}) => example({ covariate: 'Pat_base', ...values })

const SIMULATED = readFileSync(new URL('../../resources/example/simulated-paired-tests.csv', import.meta.url), 'utf8')
export const simulatedPairs = (values = {}, edit = (csv) => csv) =>
  runOf(edit(SIMULATED), { covariate: 'Test', ...values })

export const THRESHOLDS = readFileSync(
  new URL('../../resources/example/simulated-thresholds.csv', import.meta.url),
  'utf8',
)

export const csvOf = (rows, extra = []) => Papa.unparse([['study', 'tp', 'fp', 'fn', 'tn', ...extra], ...rows])
export const counts = (...tables) => csvOf(tables.map((table, index) => [`Study ${index + 1}`, ...table]))

/** Varied studies, the same each time. With two `kinds`, every study gives both. */
export function manyStudies(count, { name = (index) => `Author ${index + 1}`, kinds = ['A'] } = {}) {
  const rows = Array.from({ length: count }, (_, index) =>
    kinds.map((kind, at) => {
      const [diseased, healthy] = [30 + ((index * 37) % 90), 60 + ((index * 53) % 200)]
      const [a, b] = [Math.sin(index * 2.3 + at * 1.1), Math.cos(index * 1.7 + at * 0.9)]
      const tp = Math.round(diseased / (1 + Math.exp(-1.2 - 0.5 * at - 1.1 * a - 0.02 * (index % 20))))
      const tn = Math.round(healthy / (1 + Math.exp(-1.9 + 0.4 * at + 0.4 * a - b)))
      return [name(index), tp, healthy - tn, diseased - tp, tn, kind, 40 + (index % 20)]
    }),
  )
  return csvOf(rows.flat(), ['kind', 'age'])
}

export const SEPARATED = counts([20, 0, 5, 40], [12, 0, 9, 31], [33, 0, 2, 18], [8, 0, 7, 55], [41, 0, 11, 60])
export const BOUNDARY = counts([40, 5, 10, 95], [41, 20, 10, 80], [80, 2, 20, 98], [39, 30, 10, 70], [20, 9, 5, 91])
export const POOR = counts([30, 0, 8, 90], [22, 0, 2, 120], [15, 0, 12, 75], [40, 60, 3, 20], [18, 0, 6, 200])
export const THREE = counts([20, 6, 5, 40], [12, 2, 14, 61], [33, 12, 2, 18])

export const SCENARIOS = {
  'the worked example': (values) => worked(values),
  'a bivariate fit': (values) => example({ method: 'b', ...values }),
  'three studies': (values) => runOf(THREE, values),
  'a boundary': (values) => runOf(BOUNDARY, values),
  'a fixed model': (values) => runOf(BOUNDARY, { method: 'b', structure: 'fixed', ...values }),
  'a poorly determined fit': (values) => runOf(POOR, values),
  separation: (values) => runOf(SEPARATED, values),
  'separation of both arms': (values) => runOf(counts([20, 0, 0, 40], [12, 0, 0, 31], [9, 0, 0, 5]), values),
  'nobody without the condition': (values) => runOf(counts([20, 0, 4, 0], [12, 0, 9, 0], [30, 0, 1, 0]), values),
  'a missing arm': (values) => runOf(`${manyStudies(7)}\r\nLate,12,NR,3,NR,A,50`, values),
  'a failure': (values) => worked({ tech: 'quanew maxiter=1', ...values }),
  'several tests': (values) => runOf(`${EXAMPLE.trim()}\nLone test,Solo 2001,5,2,30,1,Episode-based`, values),
  'a group with no studies left': (values) =>
    runOf(EXAMPLE, { byvar: 'Test', excludeif: 'Test=Platelia - cutoff 0.5', ...values }),
  'several tests with a covariate': (values) => runOf(EXAMPLE, { covariate: 'Pat_base', method: 'b', ...values }),
  'paired tests': (values) =>
    runOf(manyStudies(8, { kinds: ['CT', 'MRI'] }), { covariate: 'kind', method: 'b', ...values }),
  'a Bayesian fit of separated data': (values) => runOf(SEPARATED, { limits: 'auto', ...values }),
  'a Bayesian fit of one arm': (values) => runOf(counts([20, 0, 4, 0], [12, 0, 9, 0]), { limits: 'bayes', ...values }),
  'small-sample limits on a curve': (values) => example({ limits: 'small-sample', atspec: '0.8,0.9', ...values }),
  'a review': (values) => worked({ report: 'review', limits: 'small-sample', ...values }),
  'a network': (values) => simulatedPairs({ cvvariances: 'nested', ...values }),
  'an adjusted comparison': (values) =>
    simulatedPairs({ adjust: ['Setting', 'Mean age'], interaction: 'y', ...values }),
  'a failed adjustment': (values) => simulatedPairs({ adjust: ['Setting', 'Mean age:cat'], ...values }),
  'several thresholds': (values) => runOf(THRESHOLDS, { threshold: 'Threshold', limits: 'auto', ...values }),
  'several thresholds that fail': (values) =>
    runOf(THRESHOLDS, { threshold: 'Threshold', tech: 'quanew maxiter=1', ...values }),
  'an imperfect reference': (values) =>
    runOf(THREE, { reference: 'imperfect', refsens: '0.9,1', refspec: '0.98', ...values }),
  'a continuous covariate': (values) =>
    runOf(manyStudies(14), { covariate: 'age', cvtype: 'con', method: 'b', ...values }),
}

export const blocksOf = (run) => buildDocument(run).sections.flatMap((section) => section.blocks)
export const tablesOf = (run) => blocksOf(run).filter((block) => block.kind === 'table')
export const figuresOf = (run) => blocksOf(run).flatMap((block) => block.figures ?? [])
export const captionsOf = (run) => blocksOf(run).flatMap((block) => block.caption ?? [])
export const textOf = (run) =>
  JSON.stringify(buildDocument(run), (key, value) => (value === null || key === 'offer' ? undefined : value))

export function tableNamed(run, caption) {
  const table = tablesOf(run).find((each) => each.caption.startsWith(caption))
  if (!table) throw new Error(`No table "${caption}" among: ${captionsOf(run).join('; ')}`)
  return table
}

export const cellsOf = (run, caption) => tableNamed(run, caption).rows.map((row) => row.cells)
