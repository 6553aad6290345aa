/** Which of a study's rows are of the same people. */
import { groupBy } from '../../common/group-by.ts'
import type { StudyRow } from '../../engine/types.ts'

type Counts = Pick<StudyRow, 'tp' | 'fp' | 'fn' | 'tn'>
type Arms = [diseased: number, healthy: number]

/** No study has more rows than this; past it, each row is compared with these first ones only. */
const MOST_COMPARED = 200
/** The search for a row's parts gives up after this many steps. */
const MOST_STEPS = 2000

function armsOf({ tp, fp, fn, tn }: Counts): Arms {
  return [tp + fn, fp + tn]
}

export function totalOf({ tp, fp, fn, tn }: Counts): number {
  return tp + fp + fn + tn
}

/** An arm that one row lacks says nothing either way. */
function agree(first: number, second: number): boolean {
  return first === 0 || second === 0 || Math.abs(first - second) <= Math.max(1, 0.02 * Math.max(first, second))
}

/** Each arm that both rows give has the same total, within one person or 2%. */
function areSamePeople(a: Counts, b: Counts): boolean {
  const sharesAnArm = (a.tp + a.fn) * (b.tp + b.fn) + (a.fp + a.tn) * (b.fp + b.tn) > 0
  return sharesAnArm && agree(a.tp + a.fn, b.tp + b.fn) && agree(a.fp + a.tn, b.fp + b.tn)
}

/** One study's rows, in sets that are each of the same people. */
export function cohortsOf<Row extends Counts>(rows: readonly Row[]): Row[][] {
  const cohorts: Row[][] = []
  for (const row of rows) {
    const same = cohorts
      .slice(0, MOST_COMPARED)
      .find((cohort) => areSamePeople(row, cohort[0]) || areSamePeople(row, cohort[cohort.length - 1]))
    if (same) same.push(row)
    else cohorts.push([row])
  }
  return cohorts
}

function less(whole: Counts, part: Counts): Counts {
  return { tp: whole.tp - part.tp, fp: whole.fp - part.fp, fn: whole.fn - part.fn, tn: whole.tn - part.tn }
}

function fitsIn(part: Counts, whole: Counts): boolean {
  return part.tp <= whole.tp && part.fp <= whole.fp && part.fn <= whole.fn && part.tn <= whole.tn
}

/** Every one of `rows` that is among two or more whose counts add up to the whole's. */
function partsOf<Row extends Counts>(whole: Row, rows: readonly Row[]): Row[] {
  const parts = new Set<Row>()
  let steps = 0
  const search = (rest: Counts, candidates: Row[], taken: Row[]): void => {
    if (totalOf(rest) === 0) return taken.forEach((part) => parts.add(part))
    const fitting = candidates.filter((row) => fitsIn(row, rest))
    if (fitting.reduce((sum, row) => sum + totalOf(row), 0) < totalOf(rest)) return
    fitting.forEach((row, at) => {
      if (steps++ < MOST_STEPS) search(less(rest, row), fitting.slice(at + 1), [...taken, row])
    })
  }
  const smaller = rows.filter((row) => totalOf(row) > 0 && totalOf(row) < totalOf(whole))
  search(
    whole,
    smaller.sort((a, b) => totalOf(b) - totalOf(a)),
    [],
  )
  return rows.filter((row) => parts.has(row))
}

/** The rows of one study whose four counts are the sum of others of its rows. */
export function wholesIn<Row extends Counts>(rows: readonly Row[]): { whole: Row; parts: Row[] }[] {
  if (rows.length < 3) return []
  const compared = rows.slice(0, MOST_COMPARED)
  return compared.map((whole) => ({ whole, parts: partsOf(whole, compared) })).filter(({ parts }) => parts.length > 0)
}

/** The largest, which takes an arm that it lacks from the others. */
function largestOf(sizes: Arms[]): Arms {
  const sorted = sizes.toSorted((a, b) => b[0] + b[1] - a[0] - a[1])
  const arm = (at: number): number => sorted.find((own) => own[at] > 0)?.[at] ?? 0
  return [arm(0), arm(1)]
}

/** Sizes that differ by a person or two are slips, or rounding: the most frequent is the study's. */
function usualOf(sizes: Arms[]): Arms {
  const arm = (at: number): number => {
    const uses = groupBy(sizes.map((own) => own[at]).filter(Boolean), (size) => size)
    return [...uses.values()].sort((a, b) => b.length - a.length)[0]?.[0] ?? 0
  }
  return [arm(0), arm(1)]
}

function sumOf(sizes: Arms[]): Arms {
  return sizes.reduce((sum, own) => [sum[0] + own[0], sum[1] + own[1]], [0, 0])
}

function peopleIn(rows: readonly Counts[]): Arms {
  const parts = new Set(wholesIn(rows).flatMap((found) => found.parts))
  const cohorts = cohortsOf(rows.filter((row) => !parts.has(row)))
  return sumOf(cohorts.map((cohort) => usualOf(cohort.map(armsOf))))
}

/** A study's tests, thresholds and repeated rows count once; its separate cohorts add up. */
export function participantsOf(
  rows: readonly (StudyRow & { test?: string | null; extra?: Record<string, string | number> })[],
): { participants: number; diseased: number } {
  const studies = [...groupBy(rows, ({ study }) => study).values()].map((own) => {
    const results = groupBy(own, ({ test, extra }) => `${extra?.threshold} ${test}`)
    return largestOf([...results.values()].map(peopleIn))
  })
  const [diseased, healthy] = sumOf(studies)
  return { participants: diseased + healthy, diseased }
}
