import { readDataBytes } from '../../src/data/node/read-file.ts'
import { readStudies, requireTable } from '../../src/data/read-studies.ts'

/** Three studies, as rows of a sheet and as what they must be read as. */
export const ROWS = [
  ['Study', 'TP', 'FP', 'FN', 'TN'],
  ['Amber 2001', 20, 5, 4, 60],
  ['Birch 2003', 15, 2, 6, 48],
  ['Cedar 2007', 31, 9, 3, 1077],
]
export const CLEAN = ['Amber 2001 20 5 4 60', 'Birch 2003 15 2 6 48', 'Cedar 2007 31 9 3 1077']

export const joined = (rows = ROWS, separator = ',') => rows.map((row) => row.join(separator)).join('\n')

const dataSetOf = (content, options) => readDataBytes(Buffer.from(content), 'data', options)
export const readingOf = async (content, options = {}) => readStudies(await dataSetOf(content, options), options)
export const tableOf = async (content, options = {}) => requireTable(await dataSetOf(content, options), options)

/** A line for each record: its study, its test if it has one, and TP, FP, FN and TN. */
export const linesOf = ({ records }) =>
  records.map(({ study, test, tp, fp, fn, tn, badCells }) =>
    [study, ...(test === null ? [] : [`[${test}]`]), ...[tp, fp, fn, tn].map((count) => count ?? '-')]
      .concat(badCells.map(({ value }) => `bad:${value}`))
      .join(' '),
  )

export const read = async (content, options = {}) => linesOf(await tableOf(content, options))

export const logged = ({ log }, code) => log.find((entry) => entry.code === code)
