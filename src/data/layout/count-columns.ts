import { keyOf } from '../cells/text.ts'
import {
  ARM_ROLES,
  COUNT_NAMES,
  COUNT_ROLES,
  type CountRole,
  type Doubt,
  type Given,
  roundsCounts,
} from '../reading.ts'
import { ambiguousColumns, chosenColumns, missingColumns, offerToWorkOut } from './column-questions.ts'
import { type CountHeader, isSize, readCountHeader, readPackedHeader } from './header-words.ts'
import type { Header } from './header.ts'
import { type CountColumns, isOfNumbers, shareOfEveryone, statedColumns, withStandIns } from './stand-ins.ts'

/** The columns of one 2x2 table, and what their headers call it. */
export interface CountSet {
  label: string
  columns: CountColumns
}

export interface CountsFound {
  sets: CountSet[]
  doubt: Doubt | null
  /** Columns named like counts that were not used. */
  unused: number[]
  /** Whether a column was taken on a name that has other meanings too. */
  weak: boolean
  /** A column "Cases" that may count everyone. */
  doubtfulCases?: number
}

interface Candidate extends CountHeader {
  column: number
}

function areSame({ row }: Header, grid: string[][], one: number, other: number): boolean {
  return grid.every((cells, index) => index < row || (cells[one] ?? '') === (cells[other] ?? ''))
}

/** The thresholds 1.5 and 15 are not one label. */
function setKey(label: string): string {
  return keyOf(label.replace(/(?<=\d)[.,](?=\d)/g, 'p').replace('−', 'm'))
}

function candidatesIn(header: Header, grid: string[][]): Candidate[] {
  const all = header.names.flatMap((name, column) => {
    const meaning = readCountHeader(name)
    return meaning ? { ...meaning, column } : []
  })
  const isCopy = (own: Candidate): boolean =>
    all.some(
      (other) =>
        other.column < own.column &&
        other.role === own.role &&
        other.label === own.label &&
        areSame(header, grid, own.column, other.column),
    )
  const plausible = all.filter((own) => (!isSize(own.role) || isOfNumbers(header, grid, own.column)) && !isCopy(own))
  const isNamed = (role: CountRole): boolean => plausible.some((other) => other.role === role && !other.weak)
  return plausible.filter(({ role, weak }) => !weak || (!isNamed(role) && (isSize(role) || isNamed('fp'))))
}

/** The two columns of each arm: the user's before those found by name, and counts before group sizes. */
function choose(pool: Candidate[], chosen: CountColumns): { columns: CountColumns; rivals: Candidate[] } {
  const columns: CountColumns = {}
  const rivals: Candidate[] = []
  for (const { right, wrong, size } of ARM_ROLES) {
    const roles = [right, wrong, size]
    const found = (role: CountRole): Candidate[] => pool.filter((candidate) => candidate.role === role)
    const usable = [
      ...roles.filter((role) => role in chosen),
      ...roles.filter((role) => !(role in chosen) && found(role).length > 0),
    ]
    for (const role of usable.slice(0, 2)) {
      if (role in chosen) columns[role] = chosen[role]
      else if (found(role).length === 1) columns[role] = found(role)[0].column
      else rivals.push(...found(role))
    }
  }
  return { columns, rivals }
}

function isComplete(columns: CountColumns): boolean {
  return Object.keys(columns).length === 4
}

/** The tables whose headers share a label, such as TP_CT, FP_CT, FN_CT and TN_CT. Group sizes may serve several. */
function labelledSets(pool: Candidate[], chosen: CountColumns, labels: string[]): CountSet[] {
  const distinct = new Map(labels.map((label) => [setKey(label), label]))
  return [...distinct]
    .map(([key, label]) => {
      const own = pool.filter((candidate) => setKey(candidate.label) === key)
      const shared = pool.filter(({ role, label }) => isSize(role) && !label && !own.some((it) => it.role === role))
      return { label, columns: choose([...own, ...shared], chosen).columns }
    })
    .filter(({ columns }) => isComplete(columns))
}

/** The first column of each kind, then the second of each, and so on. */
function setsInOrder(counts: Candidate[]): CountSet[] {
  const byRole = COUNT_NAMES.map((name) => counts.filter(({ role }) => role === name))
  return Array.from({ length: Math.min(...byRole.map(({ length }) => length)) }, (_, turn) => ({
    label: '',
    columns: Object.fromEntries(byRole.map((own) => [own[turn].role, own[turn].column])),
  }))
}

function findNamedCounts(header: Header, grid: string[][], chosen: CountColumns): CountsFound {
  const all = candidatesIn(header, grid)
  const isChosen = ({ column }: Candidate): boolean => Object.values(chosen).includes(column)
  const pool = all.filter((candidate) => !isChosen(candidate))
  const counts = all.filter(({ role }) => !isSize(role))
  const result = (sets: CountSet[], problem: Doubt | null): CountsFound => {
    const used = new Set(sets.flatMap(({ columns }) => Object.values(columns)))
    return {
      sets,
      doubt: problem,
      unused: counts.map(({ column }) => column).filter((column) => !used.has(column)),
      weak: pool.some(({ weak, role, column }) => weak && isSize(role) && used.has(column)),
    }
  }
  const askAmong = (versions: CountSet[], columns: CountColumns = {}): CountsFound =>
    result([{ label: '', columns }], ambiguousColumns(header.names, versions))

  const hasChosenCount = COUNT_NAMES.some((name) => name in chosen)
  const labels = (hasChosenCount ? counts.filter(isChosen).slice(0, 1) : counts).map(({ label }) => label)
  const labelled = labelledSets(pool, chosen, labels)
  const isCopy = ({ label, columns }: CountSet): boolean =>
    (labelled[0].label === '' || label === '' || header.numbered[columns.tp ?? -1]) &&
    COUNT_NAMES.every((name) => areSame(header, grid, columns[name] ?? -1, labelled[0].columns[name] ?? -1))
  const sets = labelled.every(isCopy) ? labelled.slice(0, 1) : labelled
  // Beside a plain TP, a "TP corrected" is another version of the same table, not another test.
  if (sets.length > 1 && sets.some(({ label }) => label === '')) return askAmong(sets)
  if (sets.length > 0) {
    const found = result(sets, null)
    const spare = new Set(counts.filter(({ column }) => found.unused.includes(column)).map(({ role }) => role))
    // A whole table is left over, so the labels do not line up with the tables, and a set may be a mixture of two.
    return hasChosenCount || spare.size < 4 || sets.length < labelled.length ? found : askAmong(setsInOrder(counts))
  }

  const { columns, rivals } = choose(
    pool.filter(({ role, label }) => !isSize(role) || label === ''),
    chosen,
  )
  const single = [{ label: '', columns }]
  if (isComplete(columns)) return result(single, null)
  if (rivals.length === 0) return result(single, missingColumns(header, grid, columns))
  if (!hasChosenCount && rivals.length === 8 && setsInOrder(rivals).length === 2) return askAmong(setsInOrder(rivals))
  const contested = rivals.filter(({ role }) => role === rivals[0].role)
  const versions = contested.map(({ role, column }) => ({ label: '', columns: { [role]: column } }))
  return askAmong(versions, columns)
}

/** Both numbers of one arm, and no sign of the other. */
function isOfOneArm({ names }: Header, columns: CountColumns, stated: CountColumns, unused: number[]): boolean {
  const [arm, other] = 'tp' in columns || 'fn' in columns ? ARM_ROLES : ARM_ROLES.toReversed()
  const hasOther = [other.right, other.wrong, other.size, other.measure].some((role) => role in stated)
  const isWhole = [arm.right, arm.wrong, arm.size].filter((role) => role in columns).length === 2
  return isWhole && !hasOther && unused.length === 0 && !names.some(readPackedHeader)
}

/** Finds the counts by name only: their order is never guessed. */
export function findCounts(header: Header, grid: string[][], given: Given): CountsFound {
  const { chosen, doubt } = chosenColumns(COUNT_ROLES, header.names, given)
  const named = findNamedCounts(header, grid, chosen)
  if (doubt) return { ...named, doubt }
  if (named.sets.length > 1 || (named.doubt && named.doubt.code !== 'missing-column')) return named
  const [{ label, columns }] = named.sets
  const stated = { ...statedColumns(header, grid), ...chosen }
  const completed = (own: CountColumns): CountsFound => ({ ...named, sets: [{ label, columns: own }], doubt: null })

  const isUnexplained = !('diseased' in chosen || 'healthy' in stated || 'samplesize' in stated)
  const cases = isUnexplained ? stated.diseased : undefined
  const share = cases === undefined ? 0 : shareOfEveryone(header, grid, columns, cases)
  if (share === 1) {
    const counts = Object.entries(columns).filter(([role]) => role !== 'diseased')
    return { ...completed({ ...Object.fromEntries(counts), samplesize: cases }), doubtfulCases: cases }
  }
  if (!named.doubt) return share > 0.5 ? { ...named, doubtfulCases: cases } : named

  const whole = withStandIns(columns, stated)
  if (!whole) return isOfOneArm(header, columns, { ...stated, ...columns }, named.unused) ? completed(columns) : named
  if (roundsCounts(given) || !ARM_ROLES.some(({ measure }) => measure in whole)) return completed(whole)
  return { ...completed(whole), doubt: offerToWorkOut() }
}
