import { type Entry, note, warning } from '../../common/log.ts'
import { abridged } from '../../common/wording.ts'
import { isMissingCount } from '../cells/numbers.ts'
import { keyOf } from '../cells/text.ts'
import { ambiguousColumns } from '../layout/column-questions.ts'
import { countColumnsOf, type Layout } from '../layout/find-layout.ts'
import { isTestHeader } from '../layout/label-columns.ts'
import type { CountColumns } from '../layout/stand-ins.ts'
import { COUNT_NAMES, type Doubt } from '../reading.ts'
import { quoted, rowList } from '../wording.ts'
import type { BodyRow } from './body-rows.ts'
import { testNameColumns } from './test-names.ts'

/** One 2x2 table. Its cells are the sheet's, then those of the columns that were made. */
export interface TableRow extends Omit<BodyRow, 'heading' | 'subgroup'> {
  counts: CountColumns
}

/** The body with one table on each row. */
export interface Stack {
  names: string[]
  rows: TableRow[]
  /** The columns that may name a study or a test. */
  eligible: number[]
  /** The made column that tells apart the tables of a row, or else the sections. */
  part: number | null
  doubt: Doubt | null
  log: Entry[]
}

/** A column that each table has its own copy of, such as test1 and test2. */
interface Repeated {
  name: string
  sources: number[]
}

function repeatedColumns(layout: Layout, others: number[]): Repeated[] {
  const { names } = layout.header
  const byKey = new Map(others.map((column) => [keyOf(names[column]), column]))
  const labels = layout.sets.map(({ label }) => keyOf(label))
  return [...byKey].flatMap(([key, column]) => {
    const isSuffix = key.endsWith(labels[0])
    if (!isSuffix && !key.startsWith(labels[0])) return []
    const stem = isSuffix ? key.slice(0, -labels[0].length) : key.slice(labels[0].length)
    const sources = labels.flatMap((label) => byKey.get(isSuffix ? stem + label : label + stem) ?? [])
    if (stem === '' || stem === 'column' || sources.length < labels.length) return []
    const bare = names[column].replace(layout.sets[0].label, '').replace(/^[\s_.()-]+|[\s_.()-]{1,9}$/g, '')
    return { name: keyOf(bare) === stem ? bare : stem, sources }
  })
}

function addName(names: string[], wanted: string): number {
  let name = wanted
  for (let number = 2; names.some((it) => keyOf(it) === keyOf(name)); number++) name = `${wanted} ${number}`
  return names.push(name) - 1
}

function partName(label: string): string {
  return /^\d+$/.test(label) ? `Test ${label}` : label
}

export function stackTables(layout: Layout, body: BodyRow[]): Stack {
  const { header, sets } = layout
  const counts = new Set([...countColumnsOf(layout), ...layout.unused, ...Object.values(layout.origins)])
  const others = header.names.flatMap((_, column) => (counts.has(column) ? [] : column))
  const isWide = sets.length > 1
  const repeated = isWide ? repeatedColumns(layout, others) : []
  const namesTests = (): boolean => repeated.some(({ name }) => isTestHeader(name))
  const testNames = isWide && !namesTests() ? testNameColumns(layout, others) : null
  if (testNames)
    repeated.push({
      name: header.names.some((name) => keyOf(name) === 'test') ? 'Test name' : 'Test',
      sources: testNames,
    })
  const names = [...header.names]
  const made = repeated.map(({ name }) => addName(names, name))
  const hasOwnTests = namesTests()
  const setColumn = isWide && !hasOwnTests ? addName(names, names.some(isTestHeader) ? 'Table' : 'Test') : null
  const sectionColumn = body.some(({ heading }) => heading !== null) ? addName(names, 'Section') : null
  const nested = body.filter(({ subgroup }) => subgroup !== undefined)
  const subgroupColumn = nested.length > 0 ? addName(names, 'Subgroup') : null

  const rows = body.flatMap(({ cells, heading, subgroup, ...place }) => {
    const given = sets.filter(({ columns }) =>
      COUNT_NAMES.some((name) => !isMissingCount(cells[columns[name] ?? -1] ?? '')),
    )
    return (given.length > 0 ? given : sets.slice(0, 1)).map((set): TableRow => {
      const own = header.names.map((_, column) => cells[column] ?? '')
      for (const { sources } of repeated) own.push(own[sources[sets.indexOf(set)]])
      if (setColumn !== null) own.push(partName(set.label))
      if (sectionColumn !== null) own.push(heading ?? '')
      if (subgroupColumn !== null) own.push(subgroup ?? '')
      return { ...place, cells: own, counts: set.columns }
    })
  })

  const log: Entry[] = []
  if (isWide) {
    const message = `Each row holds ${sets.length} tables (${abridged(sets.map(({ label }) => quoted(label)))}), which were read as separate tests.`
    log.push(
      note('several-tables', message, 'To read only one, choose its columns with the options tp, fp, fn and tn.'),
    )
  }
  if (sectionColumn !== null) {
    const headings = [...new Set(body.map(({ heading }) => quoted(heading ?? '')))]
    log.push(
      note('sections', `The headings ${abridged(headings)} were made into the column "${names[sectionColumn]}".`),
    )
  }
  if (subgroupColumn !== null) {
    const numbers = nested.map(({ row }) => row)
    const labels = abridged([...new Set(nested.map(({ subgroup }) => quoted(subgroup ?? '')))], 4)
    const message = `The results in ${rowList(numbers)} were taken to belong to the study named above them. Their labels (${labels}) were made into the column "${names[subgroupColumn]}".`
    const advice = 'If such a row is a study of its own, give it a name with a year.'
    log.push({ ...warning('nested-rows', message, advice), rows: numbers })
  }
  // Headers that merely repeat say nothing of what the second table is.
  const isUnexplained = isWide && !hasOwnTests && countColumnsOf(layout).some((column) => header.numbered[column])
  const sources = new Set(repeated.flatMap((column) => column.sources))
  return {
    names,
    rows,
    eligible: [...others.filter((column) => !sources.has(column)), ...made],
    part: setColumn ?? sectionColumn,
    doubt: isUnexplained ? ambiguousColumns(header.names, sets) : null,
    log,
  }
}
