import { basename } from 'node:path'
import { InputError } from '../../common/input-error.ts'
import { findLabel } from '../../common/nearest.ts'
import { abridged } from '../../common/wording.ts'
import { readBytes } from '../../data/node/read-bytes.ts'
import { type Analysis, readReview, type Review, type ReviewTest } from '../../data/node/review.ts'
import { notInAll } from '../../data/revman-analyses.ts'
import { quoted } from '../../data/wording.ts'
import type { ReviewAnalysis } from '../review.ts'

export async function openReview(path: string): Promise<Review> {
  return readReview(await readBytes(path), basename(path))
}

export function testsOf(review: Review, analysis: Analysis): ReviewTest[] {
  return analysis.testIds.flatMap((id) => review.tests.find((test) => test.id === id) ?? [])
}

export async function listAnalyses(path: string): Promise<ReviewAnalysis[]> {
  const review = await openReview(path)
  return review.analyses.map((analysis) => ({
    id: analysis.id,
    name: analysis.name,
    tests: testsOf(review, analysis).map(({ id, name }) => ({ id, name })),
  }))
}

/** A name counts only if one item has it. */
function findByIdOrName<Item extends { id: string; name: string }>(wanted: string, items: Item[]): Item | undefined {
  const ids = items.map(({ id }) => id)
  const names = items.map(({ name }) => name)
  const found = names[findLabel(wanted, names)]
  const named = items.filter(({ name }) => name === found)
  return items[findLabel(wanted, ids)] ?? (named.length === 1 ? named[0] : undefined)
}

export function findAnalysis({ name, analyses }: Review, wanted: string | undefined): Analysis {
  const found = wanted === undefined ? undefined : findByIdOrName(wanted, analyses)
  if (found) return found
  if (analyses.length === 0) {
    throw new InputError(
      'no-analysis',
      `${name} has no analyses. Add one in RevMan, under Data and analyses, and save the review.`,
    )
  }
  const problem =
    wanted === undefined ? 'Choose an analysis with --analysis.' : `There is no analysis ${quoted(wanted)}.`
  const lines = analyses.map((analysis) => `  ${analysis.id}  ${analysis.name}`)
  throw new InputError('no-analysis', [`${problem} ${name} has these:`, ...lines].join('\n'))
}

export function findTest(review: Review, analysis: Analysis, wanted: string): ReviewTest {
  const tests = testsOf(review, analysis)
  const found = findByIdOrName(wanted, tests)
  if (found) return found
  const own =
    tests.length > 0 ? `Its tests are ${abridged(tests.map((test) => quoted(test.name)))}.` : 'It has no tests.'
  throw new InputError(
    'no-test',
    `${review.name}: the analysis ${analysis.id} does not have the test ${quoted(wanted)}. ${own}`,
  )
}

/** The studies that RevMan leaves out of the analysis because it takes paired data only. */
export function unpairedStudies(review: Review, analysis: Analysis): string[] {
  return analysis.pairedOnly ? notInAll(testsOf(review, analysis).map(({ entries }) => entries)) : []
}
