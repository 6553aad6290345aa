/** Doubts about the rows that do not stop a fit. */
import { groupBy } from '../../common/group-by.ts'
import { warning, type Entry } from '../../common/log.ts'
import { listed } from '../../common/wording.ts'
import { slipWarnings } from '../../data/slips/warnings.ts'
import type { StudyRecord } from '../../data/table.ts'
import { caution, type Notice } from '../../common/notice.ts'
import type { AnalysedRow } from './selected.ts'

function plainSpelling(label: string): string {
  return label
    .normalize('NFC')
    .toLowerCase()
    .replace(/\s+|[.,;:]+$/g, '')
    .replace(/(?<=\d)([.,]\d*[1-9])0+(?!\d)|(?<=\d)[.,]0+(?!\d)/g, '$1')
}

export function similarLabels(what: string, labels: Iterable<string | null>): Entry[] {
  const distinct = [...new Set(labels)].filter((label) => label !== null)
  const families = [...groupBy(distinct, plainSpelling).values()].filter((family) => family.length > 1)
  return families.map((family) => {
    const message = `The ${what} ${listed(family)} differ only in a final stop or a decimal's last zeros, and are treated as different.`
    return {
      ...warning('similar-labels', message, 'If they are the same, spell them alike in the data.'),
      severity: 'doubt',
    }
  })
}

export function mixedTests(rows: readonly AnalysedRow[]): Entry[] {
  const testsAt = [...groupBy(rows, (row) => row.level).values()].map(
    (level) => new Set(level.flatMap((row) => row.test ?? [])),
  )
  const mixed = testsAt.filter((tests) => tests.size > 1).flatMap((tests) => [...tests])
  if (mixed.length === 0) return []
  const message = `Results of different tests were pooled in one summary: ${listed(mixed)}.`
  const advice = 'Choose one test, or make the column of test names the covariate.'
  return [caution('mixed-tests', 'doubt', message, { advice })]
}

/** Splitting by test leaves nothing to pool, as when the column names each study's own kit. */
export function oneStudyEach(byTest: StudyRecord[][], column: string): Entry[] {
  const studies = new Set(byTest.flat().map(({ study }) => study))
  if (studies.size < 2 || byTest.some((own) => own.some(({ study }) => study !== own[0].study))) return []
  const message = `Each of the ${byTest.length} tests in the column "${column}" has only one study, so nothing was pooled.`
  const advice = 'If they are versions of one test, pool them with testcolumn=none.'
  const offer = { label: 'Pool them as one test', options: { testcolumn: 'none' } }
  return [{ ...warning('one-study-each', message, advice), offer }]
}

/** Marked rows and those without counts are told of where they are dropped, and a summary that is worse than chance has its own notice. */
const TOLD_ELSEWHERE = ['struck-row', 'excluded-heading', 'counts-not-worked-out', 'reversed-columns']

/** The slips in the rows that a group uses. A paper need not tell of them: they are to be checked first. */
export function slipsIn(records: StudyRecord[]): Notice[] {
  return slipWarnings(records)
    .filter(({ code }) => !TOLD_ELSEWHERE.includes(code))
    .map((entry) => (entry.severity === 'doubt' ? { ...entry, gist: 'some rows of the data need checking' } : entry))
}
