/** Doubts about the rows that do not stop a fit. */
import { groupBy } from '../../common/group-by.ts'
import { warning, type Entry } from '../../common/log.ts'
import { abridged, listed } from '../../common/wording.ts'
import { hasLetter } from '../../data/cells/text.ts'
import { readCountHeader, readMeasureHeader } from '../../data/layout/header-words.ts'
import { isStudyNumberHeader, isThresholdHeader } from '../../data/layout/label-columns.ts'
import { slipWarnings } from '../../data/slips/warnings.ts'
import type { StudyRecord, StudyTable } from '../../data/table.ts'
import { rowList } from '../../data/wording.ts'
import { caution, type Notice } from '../../common/notice.ts'
import type { AnalysedRow } from './selected.ts'
import { cutOffValues } from './cut-offs.ts'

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

/** The column that tells a study's rows apart: a threshold before any other, and no column of numbers that follow from the counts. */
function distinguishingColumn(repeats: StudyRecord[][], columns: string[]): string | undefined {
  const differing = columns.filter((name, column) => {
    if (readCountHeader(name) || readMeasureHeader(name) || isStudyNumberHeader(name)) return false
    const apart = repeats.filter((same) => same.some(({ values }) => values[column] !== same[0].values[column]))
    const isText = apart.some((same) => same.some(({ values }) => hasLetter(values[column])))
    return 2 * apart.length >= repeats.length && (isText || isThresholdHeader(name))
  })
  return differing.find(isThresholdHeader) ?? differing[0]
}

/** `levelOf` gives a record's value of the covariate. */
export function repeatedStudies(
  records: readonly StudyRecord[],
  table: StudyTable,
  levelOf: (record: StudyRecord) => string | null,
): Entry[] {
  const byResult = groupBy(records, (record) => JSON.stringify([record.study, record.test, levelOf(record)]))
  const repeats = [...byResult.values()].filter((same) => same.length > 1)
  if (repeats.length === 0) return []
  const names = abridged(
    repeats.map(
      (same) =>
        `"${same[0].study}" (${rowList(
          same.map(({ row }) => row),
          3,
        )})`,
    ),
    5,
  )
  const column = distinguishingColumn(repeats, table.columns)
  const isThreshold = column !== undefined && isThresholdHeader(column)
  const subject = repeats.length === 1 ? 'A study has' : `${repeats.length} studies have`
  const message = isThreshold
    ? `${subject} rows at several cut-offs (the column "${column}"), which were pooled in one summary, so the same people are counted more than once: ${names}.`
    : `${subject} more than one row for the same test and level${column ? `, differing in "${column}"` : ''}, and a study's rows share its random effects: ${names}.`
  const paper = 'Some studies gave more than one result for a summary, so their participants may be counted twice.'
  const entry = { ...caution('repeated-study', 'doubt', message, paper), rows: repeats.flat().map(({ row }) => row) }
  if (!isThreshold) {
    return [
      { ...entry, advice: 'Remove a row that counts the same people twice; give different cohorts different names.' },
    ]
  }
  const apart = `one cut-off for each study, or analyse each cut-off on its own (byvar="${column}").`
  // The model for several thresholds takes no covariate.
  if (levelOf(records[0]) !== null) return [{ ...entry, advice: `Keep ${apart}` }]
  const options = cutOffValues(records, table.columns.indexOf(column), table)
  const given = Object.entries(options).flatMap(([name, value]) => (value ? `${name}="${value}"` : []))
  const advice = `Use the model for several thresholds (${given.join(', ')}). Or keep ${apart}`
  return [{ ...entry, advice, offer: { label: 'Use the model for several thresholds', options } }]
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

/** Rows without counts are told of before they are dropped, and a summary that is worse than chance has its own notice. */
const TOLD_ELSEWHERE = ['counts-not-worked-out', 'reversed-columns']

/** The slips in the rows that a group uses. A paper need not tell of them: they are to be checked first. */
export function slipsIn(records: StudyRecord[]): Notice[] {
  return slipWarnings(records)
    .filter(({ code }) => !TOLD_ELSEWHERE.includes(code))
    .map((entry) => (entry.severity === 'doubt' ? { ...entry, gist: 'some rows of the data need checking' } : entry))
}
