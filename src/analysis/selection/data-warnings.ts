/** Doubts about the rows that do not stop a fit. */
import { groupBy } from '../../common/group-by.ts'
import type { Entry } from '../../common/log.ts'
import { abridged, listed } from '../../common/wording.ts'
import { rowList } from '../../data/wording.ts'
import { caution } from '../part.ts'
import type { AnalysedRow } from '../run.ts'

function plainSpelling(label: string): string {
  return label
    .normalize('NFC')
    .toLowerCase()
    .replace(/\s+|[.,;:]+$/g, '')
    .replace(/(?<=\d)([.,]\d*[1-9])0+(?!\d)|(?<=\d)[.,]0+(?!\d)/g, '$1')
}

export function similarLabels(what: string, labels: readonly string[]): Entry[] {
  const families = groupBy([...new Set(labels)], plainSpelling)
  return [...families.values()]
    .filter((family) => family.length > 1)
    .map((family) => ({
      level: 'warning',
      code: 'similar-labels',
      severity: 'doubt',
      message: `The ${what} ${listed(family)} differ only in case, spacing, a final stop or a decimal's last zeros, and are treated as different.`,
      advice: 'If they are the same, spell them alike in the data.',
    }))
}

export function mixedTests(rows: readonly AnalysedRow[]): Entry[] {
  const testsAt = [...groupBy(rows, (row) => row.level).values()].map(
    (level) => new Set(level.flatMap((row) => row.test ?? [])),
  )
  const mixed = testsAt.filter((tests) => tests.size > 1).flatMap((tests) => [...tests])
  if (mixed.length === 0) return []
  const message = `Results of different tests were pooled in one summary: ${listed(mixed)}.`
  const advice = 'Choose one test, or make the column of test names the covariate.'
  return [{ ...caution('mixed-tests', 'doubt', message), advice }]
}

export function repeatedStudies(rows: readonly AnalysedRow[]): Entry[] {
  const repeats = [...groupBy(rows, ({ study, test, level }) => JSON.stringify([study, test, level])).values()]
    .filter((same) => same.length > 1)
    .map((same) => `"${same[0].study}" (${rowList(same.map(({ row }) => row))})`)
  if (repeats.length === 0) return []
  const message = `A study has more than one row for the same test and level, and its rows share its random effects: ${abridged(repeats, 30)}.`
  const paper = 'Some studies gave more than one result for a summary, so their participants may be counted twice.'
  const advice = 'Remove a row that counts the same people twice; give different cohorts different names.'
  return [{ ...caution('repeated-study', 'doubt', message, paper), advice }]
}
