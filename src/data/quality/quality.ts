/** The judgements of the data's studies, wherever they were written down. */
import { groupBy } from '../../common/group-by.ts'
import { type Entry, note, warning } from '../../common/log.ts'
import { abridged, listed } from '../../common/wording.ts'
import { keyOf } from '../cells/text.ts'
import type { DataSet, StudyRecord, StudyTable } from '../table.ts'
import { quoted } from '../wording.ts'
import { assess } from './assess.ts'
import { judgedColumns } from './columns.ts'
import { readAssessment } from './quality-file.ts'
import { matchNames, sameNames } from './study-names.ts'
import { type Assessment, type Domain, type Judgement, type Quality, toolOf, worstOf } from './tools.ts'

export interface QualityReading {
  quality: Quality | null
  log: Entry[]
}

export type DomainCounts = Domain & Record<Judgement, number>

type JudgedStudy = Assessment['studies'][number]
type Named = Pick<StudyRecord, 'row' | 'study' | 'test'>

function wordsOf(text: string): string[] {
  return text
    .split(/[^\p{L}\p{N}]+/u)
    .map(keyOf)
    .filter(Boolean)
}

/** The groups all of whose words are in the test's name; of several, the longest. */
function groupsOfTest(groups: readonly string[], test: string): string[] {
  const own = wordsOf(test)
  const fitting = groups.filter((group) => wordsOf(group).every((word) => own.includes(word)))
  const most = Math.max(...fitting.map((group) => wordsOf(group).length))
  return fitting.filter((group) => wordsOf(group).length === most)
}

function groupsIn({ studies }: Assessment): string[] {
  return [...new Set(studies.flatMap(({ group }) => group ?? []))]
}

/** The lines of the assessment that are about a record. */
function matcher(assessment: Assessment, records: readonly Named[]): (record: Named) => JudgedStudy[] {
  const same = sameNames(records.map(({ study }) => study))
  const byStudy = groupBy(assessment.studies, ({ study }) => same(study))
  const groups = groupsIn(assessment)
  const tests = [...new Set(records.flatMap(({ test }) => test ?? []))]
  const groupsByTest = new Map(tests.map((test) => [test, groupsOfTest(groups, test)]))
  return ({ study, test }) => {
    const all = byStudy.get(study) ?? []
    if (test === null) return all
    const own = all.filter(({ group }) => group === undefined || groupsByTest.get(test)?.includes(group))
    const ofTest = own.filter((each) => each.test !== null && keyOf(each.test) === keyOf(test))
    return ofTest.length > 0 ? ofTest : own.filter((each) => each.test === null)
  }
}

/** Each record's judgements, by the worst of the assessment's lines about it. */
export function matchAssessment(assessment: Assessment, records: readonly Named[]): Quality {
  const { domains } = assessment
  const find = matcher(assessment, records)
  const rows = records.map(({ row, study, test }) => {
    const found = find({ row, study, test })
    const judgements = domains.map((_, index) => worstOf(found.flatMap((each) => each.judgements[index] ?? [])))
    return { row, study, test, judgements }
  })
  return { tool: assessment.tool ?? toolOf(domains), domains, rows }
}

export function ungroupedTests(assessment: Assessment, records: readonly Named[], source: string): Entry[] {
  const groups = groupsIn(assessment)
  const tests = groups.length === 0 ? [] : [...new Set(records.flatMap(({ test }) => test ?? []))]
  const lost = tests.filter((test) => groupsOfTest(groups, test).length === 0)
  if (lost.length === 0) return []
  const message = `${source} judges the index test for each of ${listed(groups)}. None of those is in the name of ${listed(lost)}, so there the index test is not judged.`
  return [
    warning(
      'unmatched-test',
      message,
      "Put the group's words in the test's name, or enter its judgements in the window.",
    ),
  ]
}

/** Names the studies that only one side has, and those that are judged twice. */
function matchWarnings(assessment: Assessment, records: readonly Named[], source: string): Entry[] {
  const found = records.map(matcher(assessment, records))
  const used = new Set(found.flat())
  const hasTests = assessment.studies.some((each) => each.test !== null)
  const withTest = ({ study, test }: Omit<Named, 'row'>): string =>
    test !== null && hasTests ? `${study} (${test})` : study
  const differs = (judged: JudgedStudy[]): boolean =>
    assessment.domains.some((_, index) => new Set(judged.flatMap((each) => each.judgements[index] ?? [])).size > 1)
  const about = (code: string, what: string, studies: Omit<Named, 'row'>[], advice: string): Entry[] =>
    studies.length > 0 ? [warning(code, `${source} ${what} ${listed(studies.map(withTest))}.`, advice)] : []
  const spell = 'Spell each name the same in both files.'
  const unjudged = records.filter((_, at) => found[at].length === 0)
  const unmatched = assessment.studies.filter((each) => each.group === undefined && !used.has(each))
  const twice = records.filter((_, at) => differs(found[at]))
  return [
    ...about('unjudged-study', 'has no judgements for', unjudged, spell),
    ...about('unmatched-study', 'judges studies that are not in the data:', unmatched, spell),
    ...about(
      'judged-twice',
      'has rows that disagree, and the worst was taken, for',
      twice,
      'Keep one row for each study.',
    ),
    ...ungroupedTests(assessment, records, source),
  ]
}

function qualityInFile(file: DataSet, { records }: StudyTable): QualityReading {
  const read = readAssessment(file)
  const [names, studies] = [read.assessment.studies, records].map((all) => all.map(({ study }) => study))
  const matches = matchNames(names, studies)
  const assessment = {
    ...read.assessment,
    studies: read.assessment.studies.map((each) => ({ ...each, study: matches.get(each.study) ?? each.study })),
  }
  const guessed = [...matches].flatMap(([name, study]) =>
    keyOf(name) === keyOf(study) ? [] : `${quoted(name)} as ${quoted(study)}`,
  )
  const log =
    guessed.length > 0
      ? [note('names-matched', `In ${file.name}, these names were read as the data's: ${abridged(guessed)}.`)]
      : []
  return {
    quality: matchAssessment(assessment, records),
    log: [...read.log, ...log, ...matchWarnings(assessment, records, file.name)],
  }
}

function qualityInColumns({ source, columns, records }: StudyTable): QualityReading {
  const found = judgedColumns(columns, records)
  if (found.length === 0) return { quality: null, log: [] }
  // Here each row has judgements of its own.
  const apart = records.map(({ row, study, test }) => ({ row, study: `${study}, row ${row}`, test }))
  const { assessment, log } = assess(
    source,
    found.map(({ index, ...meaning }) => ({
      ...meaning,
      heading: columns[index],
      cells: apart.map((named, at) => ({ ...named, reviewer: null, text: records[at].values[index] })),
    })),
  )
  const quality = matchAssessment(assessment, apart)
  const rows = quality.rows.map((each, at) => ({ ...each, study: records[at].study }))
  return { quality: { ...quality, rows }, log: [...log, ...ungroupedTests(assessment, records, source)] }
}

/** From `file` if there is one, else from the review or the columns that the table was read from. */
export function readQuality(table: StudyTable, file?: DataSet): QualityReading {
  if (file) return qualityInFile(file, table)
  const { assessment, records, source } = table
  if (!assessment) return qualityInColumns(table)
  return { quality: matchAssessment(assessment, records), log: ungroupedTests(assessment, records, source) }
}

/** Each study once, by its worst row. */
export function byStudy({ domains, rows }: Quality): { study: string; judgements: Judgement[] }[] {
  return [...groupBy(rows, ({ study }) => study)].map(([study, own]) => ({
    study,
    judgements: domains.map((_, index) => worstOf(own.map(({ judgements }) => judgements[index]))),
  }))
}

export function countJudgements(quality: Quality): DomainCounts[] {
  const studies = byStudy(quality)
  return quality.domains.map((domain, index) => {
    const counts = { low: 0, high: 0, unclear: 0, missing: 0 }
    for (const { judgements } of studies) counts[judgements[index]]++
    return { ...domain, ...counts }
  })
}
