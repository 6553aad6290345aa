/** A file of judgements: a column for each domain, a row for each, or a column for each study. */
import { groupBy } from '../../common/group-by.ts'
import { InputError } from '../../common/input-error.ts'
import type { Entry } from '../../common/log.ts'
import { sum } from '../../engine/maths/statistics.ts'
import { isMissing } from '../cells/numbers.ts'
import { filledOn, hasLetter, hasYear, keyOf, mostly } from '../cells/text.ts'
import { findLabels } from '../layout/label-columns.ts'
import { findSideTable, type SideTable, sideFileLog } from '../side-table.ts'
import type { DataSet } from '../table.ts'
import { assess, type JudgementCell, type JudgementColumn } from './assess.ts'
import { judgementIn, yesOrNo } from './cell-words.ts'
import { type ColumnMeaning, columnMeanings, type WrittenColumn } from './columns.ts'
import { CONSENSUS, isKindHeading, readHeading } from '../layout/judgement-headings.ts'
import { type Assessment, domainLabel, QUADAS_2_NAMES, QUADAS_3_NAMES } from './tools.ts'

/** What was understood of a file, before its columns are made into one judgement for each study and domain. */
export interface JudgementFile {
  source: string
  /** Only where the file names it. */
  tool?: string
  columns: JudgementColumn[]
  log: Entry[]
}

type Named = Omit<JudgementCell, 'text'>
type Written = Omit<WrittenColumn, 'texts'> & { cells: JudgementCell[] }

const UPPER_ROWS = 2
const DOMAIN_COLUMN = /^(quadas[23c]?)?(domain|item|criterion|criteria|question)s?(name)?$/
const REVIEWER_COLUMN =
  /^(reviewer|rater|assessor|extractor|judge|(assessed|rated|judged|reviewed)by)(name|id|initials)?$/
const SHORT_ANSWER = /^(\d|[^\p{L}\d]{0,2})$/u
const UNUSED: ColumnMeaning = { domain: null, scale: 'words', group: null, reviewer: null }
const KNOWN_NAMES = [...QUADAS_2_NAMES, ...QUADAS_3_NAMES]

function textsOf({ rows }: SideTable, column: number): string[] {
  return rows.map(({ cells }) => cells[column])
}

/** For each column, what stands over its heading. A lone cell is a title, unless it is a kind over some of the columns. */
function upperHeadings({ above, header }: SideTable): string[][] {
  const isUpper = (cells: string[]): boolean => cells.filter(Boolean).length > 1 || cells.slice(1).some(isKindHeading)
  const rows = above
    .slice(0, UPPER_ROWS)
    .filter(isUpper)
    .map((cells) => filledOn(cells))
  return header.cells.map((_, column) => rows.map((cells) => cells[column]).filter(Boolean))
}

/** A heading may be merged upward, and so stand in the row above. */
function headingsOf({ above, header }: SideTable): string[] {
  return header.cells.map((heading, column) => heading || (above[0]?.[column] ?? ''))
}

/** Each row's study, test and reviewer, from the columns that hold no judgements. Null if none names the studies. */
function namesOf(table: SideTable, others: number[], isLong: boolean): Named[] | null {
  const headings = headingsOf(table)
  const reviewer = others.find(
    (column) =>
      REVIEWER_COLUMN.test(keyOf(headings[column])) || textsOf(table, column).some((text) => /^consensus$/i.test(text)),
  )
  const free = others.filter((column) => column !== reviewer && !readHeading(headings[column]).isReason)
  const cells = table.rows.map((row) => row.cells)
  const { labels } = findLabels(headings, cells, free, {})
  const filled = free.filter((column) => column !== labels.testcolumn && textsOf(table, column).some(Boolean))
  const subject = labels.subject ?? filled.find((column) => mostly(textsOf(table, column), hasLetter)) ?? filled.at(0)
  if (subject === undefined) return null
  const written = cells.map((own) => {
    const year = hasYear(own[subject]) ? '' : (/\d{4}/.exec(own[labels.yearcolumn ?? -1] ?? '')?.[0] ?? '')
    return own[subject] && `${own[subject]} ${year}`.trim()
  })
  const hasSeveralRows = isLong || reviewer !== undefined || labels.testcolumn !== null
  const studies = hasSeveralRows ? filledOn(written) : written
  return table.rows.map(({ row, cells: own }, at) => ({
    row,
    study: studies[at] || `Row ${row}`,
    test: own[labels.testcolumn ?? -1] || null,
    reviewer: own[reviewer ?? -1] || null,
  }))
}

function holdsAnswers(texts: string[]): boolean {
  return mostly(
    texts.filter((text) => !isMissing(text)),
    (text) => (judgementIn(text) ?? yesOrNo(text)) !== null,
  )
}

/** Null unless a column names each row's domain. */
function byDomainRows(table: SideTable): Written[] | null {
  const headings = headingsOf(table)
  const all = [...headings.keys()]
  const values = all.filter((column) => holdsAnswers(textsOf(table, column)) && !readHeading(headings[column]).isReason)
  const others = all.filter((column) => !values.includes(column))
  const namesDomains = (column: number): boolean => {
    const texts = textsOf(table, column).slice(0, 100).filter(Boolean)
    const headed = texts.map((text) => readHeading(text)).filter((it) => it.rest === '' || it.isQuestion)
    return new Set(headed.flatMap(({ domain }) => domain ?? [])).size > 1 && 2 * headed.length > texts.length
  }
  const naming = others.filter((column) => DOMAIN_COLUMN.test(keyOf(headings[column])) || namesDomains(column))
  if (values.length === 0 || naming.length === 0 || values.some((column) => judgementIn(headings[column]))) return null
  const kinds = others.filter((column) => mostly(textsOf(table, column).slice(0, 100), isKindHeading))
  // A column of questions is finer than one of domains, so it comes first.
  const distinct = (column: number): number => new Set(textsOf(table, column)).size
  const describing = [...new Set([...naming.toSorted((a, b) => distinct(b) - distinct(a)), ...kinds])]
  const labels = describing.map((column) => filledOn(textsOf(table, column)))
  const valueHeadings = values.map((column) => headings[column])
  const free = others.filter((column) => !describing.includes(column))
  const isTurned = mostly(valueHeadings, hasYear)
  const names = isTurned ? null : namesOf(table, free, true)

  const seen = new Map<string, number>()
  const entries = values.flatMap((column) =>
    table.rows.flatMap(({ row, cells }, at) => {
      if (isMissing(cells[column])) return []
      const [heading, ...above] = [...labels.map((texts) => texts[at]), ...(names ? [headings[column]] : [])]
      const named = names?.[at] ?? { row, study: headings[column], test: null, reviewer: null }
      // A study's second row for a domain is a second column for it.
      const own = JSON.stringify([heading, above, named.study, named.test, named.reviewer])
      seen.set(own, (seen.get(own) ?? 0) + 1)
      return {
        heading,
        above,
        key: JSON.stringify([keyOf(heading), above, seen.get(own)]),
        cell: { ...named, text: cells[column] },
      }
    }),
  )
  const columns = [...groupBy(entries, ({ key }) => key).values()]
  const studies = new Set(entries.map(({ cell }) => cell.study)).size
  // But where only a few studies have one, it is a row that was entered twice.
  const isStray = (own: typeof entries): boolean => !own[0].key.endsWith(',1]') && 2 * own.length <= studies
  const keyFor = (own: typeof entries): string => (isStray(own) ? own[0].key.replace(/\d+]$/, '1]') : own[0].key)
  return [...groupBy(columns, keyFor).values()].map((parts) => {
    const [[{ heading, above }]] = parts
    return { heading, above, cells: parts.flat().map(({ cell }) => cell) }
  })
}

/** `sheet` is the sheet's name, where the file has several: it may be a kind, or a reviewer. */
function columnsOf(table: SideTable, sheet: string | null): JudgementColumn[] | 'unnamed' {
  const over = sheet !== null && isKindHeading(sheet) ? [sheet] : []
  const upper = upperHeadings(table)
  const long = byDomainRows(table)
  const written =
    long?.map(({ cells, ...rest }) => ({ ...rest, texts: cells.map(({ text }) => text) })) ??
    headingsOf(table).map((heading, column) => ({ heading, above: upper[column], texts: textsOf(table, column) }))
  const meanings = columnMeanings(
    written.map((each) => ({ ...each, above: [...each.above, ...over] })),
    true,
  )
  const isJudged = (meaning: ColumnMeaning | null, column: number): unknown =>
    meaning?.domain && written[column].texts.some((text) => judgementIn(text, meaning.scale))
  if (!meanings.some(isJudged)) return []
  const free = meanings.flatMap((meaning, column) => (meaning ? [] : column))
  const names = long ? [] : namesOf(table, free, false)
  if (!names) return 'unnamed'
  // A footnote or a row of totals is no study.
  const isStudy = names.map(({ study }, at) =>
    written.some(({ texts }, column) => {
      const scale = meanings[column]?.scale
      return scale && (judgementIn(texts[at], scale) || yesOrNo(texts[at]) !== null || (hasYear(study) && texts[at]))
    }),
  )
  return written.flatMap(({ heading, above, texts }, column) => {
    // The author may know a column of short answers for a domain, where we do not.
    const isShort = heading !== '' && texts.some(Boolean) && texts.every((text) => SHORT_ANSWER.test(text))
    const meaning = meanings[column] ?? (isShort && !readHeading(heading).isReason ? UNUSED : null)
    if (!meaning) return []
    const cells =
      long?.[column].cells ?? names.flatMap((named, at) => (isStudy[at] ? { ...named, text: texts[at] } : []))
    const shown = above.filter((text) => text !== heading && (isKindHeading(text) || readHeading(text).domain !== null))
    const reviewer = meaning.reviewer ?? (sheet !== null && CONSENSUS.test(sheet) ? sheet : null)
    return { ...meaning, reviewer, heading: [...shown.toReversed(), heading].join(': '), cells }
  })
}

function isKnown({ domain }: JudgementColumn): boolean {
  return KNOWN_NAMES.includes(domain?.name ?? '')
}

/** The right header gives the most domains, the most of QUADAS's own, and no headings among the judgements. */
function scoreOf(columns: JudgementColumn[] | 'unnamed'): number {
  if (columns === 'unnamed') return Number.MIN_VALUE
  const scores = new Map<string, number>()
  for (const column of columns.filter(({ cells, scale }) => cells.some(({ text }) => judgementIn(text, scale)))) {
    if (column.domain) scores.set(domainLabel(column.domain), isKnown(column) ? 2 : 1)
  }
  return sum([...scores.values()])
}

/** The columns of the best sheet, and of any other that has QUADAS's domains. None if there are no judgements. */
export function judgementColumns(dataSet: Pick<DataSet, 'name' | 'sheets'>): JudgementColumn[] {
  const shown = dataSet.sheets.filter(({ hidden }) => !hidden)
  const sheets = shown.length > 0 ? shown : dataSet.sheets
  const found = sheets.map((sheet) => {
    const name = sheets.length > 1 ? sheet.name : null
    const table = findSideTable({ ...dataSet, sheets: [sheet] }, (each) => scoreOf(columnsOf(each, name)))
    return table ? columnsOf(table, name) : []
  })
  const [best = []] = found.toSorted((a, b) => scoreOf(b) - scoreOf(a))
  if (best === 'unnamed') {
    throw new InputError('no-study-column', `${dataSet.name} does not name its studies. Add a column headed Study.`)
  }
  return found.flatMap((own) => (own === best || (own !== 'unnamed' && own.filter(isKnown).length > 1) ? own : []))
}

/** A review's judgements, which have been read already. */
function columnsOfReview({ domains, studies }: Assessment): JudgementColumn[] {
  return domains.flatMap((domain, index) => {
    const isByGroup = studies.some(({ group, judgements }) => group && judgements[index])
    const judged = studies.filter(({ group }) => isByGroup === (group !== undefined))
    return [...groupBy(judged, ({ group }) => group ?? null)].map(([group, own]): JudgementColumn => {
      const cells = own.map(({ study, test, judgements }, at) => {
        const text = judgements[index]?.replace('missing', '') ?? ''
        return { row: at + 1, study, test, reviewer: null, text }
      })
      const heading = `${domainLabel(domain)}${group === null ? '' : ` (${group})`}`
      return { heading, domain, scale: 'words', group, reviewer: null, cells }
    })
  })
}

export function readJudgementFile(dataSet: DataSet): JudgementFile {
  const { name: source, assessment } = dataSet
  const columns = assessment ? columnsOfReview(assessment) : judgementColumns(dataSet)
  if (columns.length > 0) return { source, tool: assessment?.tool, columns, log: sideFileLog(dataSet) }
  throw new InputError(
    'no-judgements',
    `${source} has no judgements of study quality. It needs a header, a row for each study, and for each domain a column of low, high or unclear. Numbers, signs, and Yes or No are not enough, since reviewers use each for both ends.`,
  )
}

export function readAssessment(dataSet: DataSet): { assessment: Assessment; log: Entry[] } {
  if (dataSet.assessment) return { assessment: dataSet.assessment, log: [] }
  const file = readJudgementFile(dataSet)
  const { assessment, log } = assess(file.source, file.columns)
  return { assessment, log: [...file.log, ...log] }
}
