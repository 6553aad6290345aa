/** Which columns hold judgements, and what their cells say. */
import { type Entry, note, warning } from '../../common/log.ts'
import { abridged, listed } from '../../common/wording.ts'
import { isMissing } from '../cells/numbers.ts'
import { keyOf, mostly } from '../cells/text.ts'
import { quoted } from '../wording.ts'
import {
  type Domain,
  type DomainKind,
  domainLabel,
  isSameDomain,
  type Judgement,
  QUADAS_2_NAMES,
  QUADAS_3_NAMES,
} from './tools.ts'

export interface JudgedColumn extends Domain {
  index: number
  header: string
  /** MetaDTA's codes hold only under its own prefixes: other programs number the judgements in other orders. */
  takesCodes: boolean
}

export interface NumberedRow {
  /** In the sheet, from 1. */
  row: number
  cells: string[]
}

const PREFIXES: [RegExp, DomainKind][] = [
  [/^(rob|risk[\s._]+of[\s._]+bias)[\s._:–-]+/i, 'bias'],
  [/^(ac|applicability([\s._]+concerns?)?)[\s._:–-]+/i, 'applicability'],
  [/^(c[._]|comparison[\s._:–-])[\s._:–-]*/i, 'comparison'],
]
const CODED_PREFIX = /^(rob|ac)[\s._]/i
const CODES: Judgement[] = ['low', 'high', 'unclear']

/** By their keys, after which may come "risk", "risk of bias" or "concern". */
const WORDS: [RegExp, Judgement][] = [
  [/^(l|low)$/, 'low'],
  [/^(h|high)$/, 'high'],
  [/^(u|unclear|some|ii|(no|insufficient)information)$/, 'unclear'],
]
const TRAILING_WORDS = /(risk(ofbias)?|concerns?)$/

const SHORT_NAMES = ['ps', 'it', 'rs', 'ft']

export function judgementIn(cell: string, takesCodes = false): Judgement | null {
  if (takesCodes && /^[123]([.,]0+)?$/.test(cell)) return CODES[Number(cell[0]) - 1]
  // "+" and "-" are not read: programs use each for both ends.
  const key = keyOf(cell).replace(TRAILING_WORDS, '')
  return WORDS.find(([pattern]) => pattern.test(key))?.[1] ?? null
}

/** D1 to D4 are QUADAS-2's only where there is no D5, which other tools have. */
function knownName(text: string, headers: string[]): string | undefined {
  const key = keyOf(text.replace('&', 'and'))
  const isQuadas = !headers.some((header) => /(^|[\s._:])d[5-9]$/i.test(header))
  const short = isQuadas && /^d[1-4]$/.test(key) ? Number(key[1]) - 1 : SHORT_NAMES.indexOf(key)
  return QUADAS_2_NAMES[short] ?? [...QUADAS_2_NAMES, ...QUADAS_3_NAMES].find((name) => keyOf(name) === key)
}

/** In a file of judgements any column mostly of them counts. Among counts it needs a prefix or a tool's name for it. */
export function judgedColumns(headers: string[], rows: NumberedRow[], isQualityFile: boolean): JudgedColumn[] {
  const columns = headers.flatMap((header, index): JudgedColumn | [] => {
    const [prefix, kind = 'bias'] = PREFIXES.find(([pattern]) => pattern.test(header)) ?? []
    const rest = prefix ? header.replace(prefix, '') : header
    const known = knownName(rest, headers)
    const isOverall = kind === 'bias' && /^overall/i.test(rest)
    if (rest === '' || judgementIn(header) || !(prefix || known || isOverall || isQualityFile)) return []
    const takesCodes = CODED_PREFIX.test(header)
    const values = rows.map(({ cells }) => (isMissing(cells[index] ?? '') ? '' : cells[index]))
    const isJudged = (prefix && known) || mostly(values, (cell) => judgementIn(cell, takesCodes) !== null)
    return isJudged ? { name: known ?? rest, kind: isOverall ? 'overall' : kind, index, header, takesCodes } : []
  })
  return isQualityFile || columns.some(({ kind }) => kind !== 'overall') ? columns : []
}

function unreadCells(source: string, columns: JudgedColumn[], rows: NumberedRow[]): Entry[] {
  const unread = rows.flatMap(({ row, cells }) =>
    columns.flatMap(({ index, header, takesCodes }) => {
      const cell = cells[index] ?? ''
      return isMissing(cell) || judgementIn(cell, takesCodes) ? [] : `${quoted(cell)} (row ${row}, ${quoted(header)})`
    }),
  )
  if (unread.length === 0) return []
  const message = `In ${source}, what is not a judgement counts as not judged: ${abridged([...new Set(unread)])}.`
  return [warning('bad-judgement', message, 'Write low, high or unclear.')]
}

/** Each row's judgements. Of two columns for one domain, only the first is read. */
export function readColumns(
  source: string,
  found: JudgedColumn[],
  rows: NumberedRow[],
): { domains: Domain[]; judgements: Judgement[][]; log: Entry[] } {
  const columns = found.filter((column) => found.find((other) => isSameDomain(other, column)) === column)
  const log = unreadCells(source, columns, rows)
  const repeated = found.filter((column) => !columns.includes(column)).map(domainLabel)
  if (repeated.length > 0) {
    const message = `${source} has more than one column for ${listed(repeated)}, and only the first was read.`
    log.push(warning('repeated-domain', message, 'Begin each heading with "Risk of bias:" or "Applicability:".'))
  }
  if (columns.some(({ index, takesCodes }) => takesCodes && rows.some(({ cells }) => /^\d/.test(cells[index] ?? '')))) {
    const message = `In the judgements of ${source}, 1 is read as low, 2 as high and 3 as unclear.`
    log.push(note('quality-codes', message, 'If that is wrong, write the words.'))
  }
  return {
    domains: columns.map(({ name, kind }) => ({ name, kind })),
    judgements: rows.map(({ cells }) =>
      columns.map(({ index, takesCodes }) => judgementIn(cells[index] ?? '', takesCodes) ?? 'missing'),
    ),
    log,
  }
}
