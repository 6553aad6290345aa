import { keyOf } from '../cells/text.ts'
import type { ArmRoles, CountRole, Measure } from '../reading.ts'
import type { CountName } from '../table.ts'
import { crossedCount } from './crossed-results.ts'

/** What a header says about its column: which count it holds, and what else it says, such as the test's name. */
export interface CountHeader {
  role: CountRole
  label: string
  /** The name has other meanings too, so it is believed only when nothing better is there. */
  weak: boolean
}

const LONGEST_HEADER = 100

function word(pattern: string): RegExp {
  return new RegExp(`(?<![a-zа-я])(?:${pattern})(?![a-zа-я])`, 'giu')
}

const TRUE = '(?:true|ture|vrais?|verdade[i]?r[oa]s?|ver[oi]|richtige?|echte?|terecht|gercek|истинно)'
const FALSE = '(?:false|flase|faux|fals[oia]s?|falsche?|fout|vals|yanlis|ложно)'
const POSITIVE = '(?:[ -]*(?:po[sz][a-z]*|полож[а-я]*)| ?\\+(?:ves?)?)'
const NEGATIVE = '(?:[ -]*(?:neg[a-z]*|отриц[а-я]*)| ?-(?:ves?)?(?! ?[a-z]))'

const COUNTS: Record<CountName, RegExp> = {
  tp: word(`n?tps?|t p|ип|${TRUE}${POSITIVE}|真[阳陽]性?|진양성`),
  fp: word(`n?fps?|f p|f ?pos|лп|${FALSE}${POSITIVE}|[假偽][阳陽]性?|위양성`),
  fn: word(`n?fns?|f n|f ?neg|ло|${FALSE}${NEGATIVE}|[假偽][阴陰]性?|위음성`),
  tn: word(`n?tns?|t n|ио|${TRUE}${NEGATIVE}|真[阴陰]性?|진음성`),
}

/** The initials in French, Spanish, Italian, Portuguese and German; "T pos" can also be "test positive". */
const WEAK_COUNTS: [CountRole, RegExp][] = [
  ['tp', word('vp|rp|t ?pos')],
  ['tn', word('vn|rn|t ?neg')],
]

const CONDITION = '(?:the )?(?:target )?(?:disease|condition)'
const REFERENCE = '(?:d|dis|disease|condition|ref|reference(?: standard)?|gold standard)'
/** Healthy comes first, since its names contain the others'. */
const SIZES: [CountRole, RegExp][] = [
  [
    'healthy',
    word(
      `n?no[nt]?[ -]?(?:dis|disease|cases?)|no[nt][ -]?diseased|without ${CONDITION}|disease[ -]free|${REFERENCE}(?:${NEGATIVE}| absent)|n?healthy|n?controls?|unaffected|^well$`,
    ),
  ],
  [
    'diseased',
    word(`with ${CONDITION}|${REFERENCE}(?:${POSITIVE}| present)|n?dis(?:eased?)?|n?cases?|affected|sick|^ill$`),
  ],
]
const NUMBERED_SIZES: Record<string, CountRole> = { n1: 'diseased', n0: 'healthy', n2: 'healthy' }

const NOT_A_COUNT = word(
  'rates?|ratio|fraction|proportion|prop|percent(?:age)?|pct|prob(?:ability)?|sens(?:itivity)?|spec(?:ificity)?|ppv|npv|ci|per 1000?',
)
const FILLER = word('n|no|nr|num|number|of|counts?|total|results?|cases|patients|subjects|participants|people|values?')

const RAISED = /[⁰¹²³⁴-⁹\u02b0-\u02b8\u02e1-\u02e3\u1d43-\u1d5b\u1d9c\u1da0]/g
const TEST_RESULT = word('(?:index test|index|test|t)(?: result)?(?:[ -]*(?:pos|neg)[a-z]*| ?[+-](?:ves?)?)')
const MEASURES: Record<Measure, RegExp> = {
  sensitivity: word('sensitivit[a-z]+|sensibili[a-z]+|sensi?|^(?:se|sn|sen|tpr)|[敏灵靈][感敏][度性]'),
  specificity: word('e?spe[cz]ifi[a-z]{4,}|speci?|^(?:sp|spe|tnr)|特[异異][度性]'),
}
const NOT_THE_ESTIMATE = word(
  'lower|upper|low|high|[lu](?:ci|cl|l|b)|se|sd|var|variance|error|logit|weight|analysis|min|max|1 ?-',
)
const BESIDE_MEASURE = /n ?\/ ?n|\(?tp ?\/.*|\(?tn ?\/.*|\d\d ?% ?ci|percent(?:age)?/gi
const SAMPLE_SIZE =
  /^(n|ntot|(n|no|num|number)?(of)?(total|overall)?(n|no|num|number)?(of)?(total|sample|samplesize|size|studysize|patients|participants|subjects|people)(n|no|total|analy[sz]ed|included|tested)?|nanaly[sz]ed|样本量|总数)$/
const PACKING = /\s*[/,;:|–-]\s*|\s+(?=[tf][pn]\b)/i

export function spaced(header: string): string {
  return header
    .replace(RAISED, '')
    .normalize('NFKD')
    .replace(/[\u0300-\u036f]/g, '')
    .normalize('NFC')
    .replace(/([a-z])([A-Z])/g, '$1 $2')
    .replace(/[‐‑–−]/g, '-')
    .replace(/(?:[\s_]|(?<!\d)\.|\.(?!\d))+/g, ' ')
}

/** A label may be a threshold, so the marks inside a number stay, and so does its minus. */
function labelLeftIn(text: string, pattern: RegExp): string {
  return text
    .replace(/(?<=[ (<>=≤≥])-(?=\d)/g, '−')
    .replace(pattern, ' ')
    .replace(FILLER, ' ')
    .replace(/[()[\];=#%*†‡数]|(?<!\d)[,:]|[,:](?!\d)|(?<![\p{L}\d])[-/]|[-/](?![\p{L}\d])/gu, ' ')
    .replace(/\s+/g, ' ')
    .trim()
}

function sizeFromSum(text: string, names: CountName[]): CountHeader | null {
  const role = ({ 'tp fn': 'diseased', 'fp tn': 'healthy' } as const)[names.join(' ')]
  return role && text.includes('+') && !text.includes('/') ? { role, label: '', weak: false } : null
}

function sizeIn(text: string): [CountRole, RegExp] | undefined {
  return SIZES.find(([, pattern]) => text.search(pattern) >= 0)
}

/** "Disease present, test +" is TP. */
function countFromStatus(text: string): CountHeader | null {
  const [result] = text.match(TEST_RESULT) ?? []
  const rest = text.replace(TEST_RESULT, ' ').trim()
  const [size, pattern] = (result && sizeIn(rest)) || []
  if (!result || !pattern || /[\p{L}\d]/u.test(labelLeftIn(rest, pattern).replace(/\band\b/i, ''))) return null
  const isPositive = /pos|\+/i.test(result)
  const role = size === 'diseased' ? (isPositive ? 'tp' : 'fn') : isPositive ? 'fp' : 'tn'
  return { role, label: '', weak: false }
}

export function readCountHeader(header: string): CountHeader | null {
  if (header.length > LONGEST_HEADER || !/\p{L}/u.test(header)) return null
  const text = spaced(header)
  const has = (pattern: RegExp): boolean => text.search(pattern) >= 0
  if (has(NOT_A_COUNT) || (text.includes('%') && !has(word('n')))) return null
  const names = (Object.keys(COUNTS) as CountName[]).filter((name) => has(COUNTS[name]))
  if (names.length > 1) return sizeFromSum(text, names)
  if (names.length === 1) return { role: names[0], label: labelLeftIn(text, COUNTS[names[0]]), weak: false }
  const crossed = countFromStatus(text)
  if (crossed) return crossed
  const results = crossedCount(text)
  if (results) return { ...results, weak: false }
  const weak = WEAK_COUNTS.find(([, pattern]) => has(pattern))
  const [role, pattern] = weak ?? sizeIn(text) ?? []
  if (role && pattern) return { role, label: labelLeftIn(text, pattern), weak: weak !== undefined }
  const numbered = /^n ?\d$/i.test(text) ? NUMBERED_SIZES[text.replace(' ', '').toLowerCase()] : undefined
  return numbered ? { role: numbered, label: '', weak: true } : null
}

export function isSize(role: CountRole): role is 'diseased' | 'healthy' {
  return role === 'diseased' || role === 'healthy'
}

/** The columns of a row that name one of the four counts, with how many different counts they name. */
export function countHeadersIn(cells: readonly string[]): { columns: number[]; kinds: number } {
  const roles = cells.map((cell) => readCountHeader(cell)?.role)
  const columns = roles.flatMap((role, column) => (role && !isSize(role) ? column : []))
  return { columns, kinds: new Set(columns.map((column) => roles[column])).size }
}

/** A column of sensitivities or specificities, and what else its header says. */
export function readMeasureHeader(header: string): { measure: Measure; label: string } | null {
  if (header.length > LONGEST_HEADER) return null
  const text = spaced(header)
  const [measure, other] = (Object.keys(MEASURES) as Measure[]).filter((name) => text.search(MEASURES[name]) >= 0)
  if (!measure || other) return null
  const rest = text.replace(MEASURES[measure], ' ')
  return rest.search(NOT_THE_ESTIMATE) >= 0 ? null : { measure, label: labelLeftIn(rest, BESIDE_MEASURE) }
}

/** These two name an arm's own column, with no test or threshold beside it. */
export function isSizeHeader(header: string, { size }: ArmRoles): boolean {
  const meaning = readCountHeader(header)
  return meaning?.role === size && meaning.label === '' && !meaning.weak
}

export function isMeasureHeader(header: string, { measure }: ArmRoles): boolean {
  const meaning = readMeasureHeader(header)
  return meaning?.measure === measure && meaning.label === ''
}

export function isPrevalenceHeader(header: string): boolean {
  return /^(disease)?prev(alence)?(of(the)?(disease|(target)?condition))?(percent|pct)?$/.test(keyOf(header))
}

export function isSampleSizeHeader(header: string): boolean {
  return !header.includes('%') && SAMPLE_SIZE.test(keyOf(header.replace(RAISED, '')))
}

/** The counts that a header such as "TP/FP/FN/TN" or "TP/(TP+FN)" puts in each cell, in their order. */
export function readPackedHeader(header: string): CountHeader[] | null {
  if (header.length > LONGEST_HEADER || header.includes('%')) return null
  const pieces = header.replace(/non-/gi, 'non').split(PACKING)
  const parts = pieces.flatMap((piece) => readCountHeader(piece) ?? [])
  const isDistinct = new Set(parts.map(({ role }) => role)).size === parts.length
  return parts.length >= 2 && isDistinct && !parts.every(({ role }) => isSize(role)) ? parts : null
}

/** The columns of a row that holds the counts in another form: packed together, or as sensitivity and specificity. */
export function indirectHeadersIn(cells: readonly string[]): number[] {
  if (cells.filter(Boolean).length < 2) return []
  const measures = cells.map((cell) => readMeasureHeader(cell)?.measure)
  const hasBoth = measures.includes('sensitivity') && measures.includes('specificity')
  return cells.flatMap((cell, column) => ((hasBoth && measures[column]) || readPackedHeader(cell) ? column : []))
}
