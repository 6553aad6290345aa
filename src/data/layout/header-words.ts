import type { CountRole } from '../reading.ts'
import type { CountName } from '../table.ts'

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
      `n?no[nt]?[ -]?(?:dis|disease|cases?)|no[nt][ -]?diseased|without ${CONDITION}|disease[ -]free|${REFERENCE}(?:${NEGATIVE}| absent)|n?healthy|n?controls?|unaffected`,
    ),
  ],
  ['diseased', word(`with ${CONDITION}|${REFERENCE}(?:${POSITIVE}| present)|n?dis(?:eased?)?|n?cases?|affected|sick`)],
]
const NUMBERED_SIZES: Record<string, CountRole> = { n1: 'diseased', n0: 'healthy', n2: 'healthy' }

const NOT_A_COUNT = word(
  'rates?|ratio|fraction|proportion|prop|percent(?:age)?|pct|prob(?:ability)?|sens(?:itivity)?|spec(?:ificity)?|ppv|npv|ci|per 1000?',
)
const FILLER = word('n|no|nr|num|number|of|counts?|total|results?|cases|patients|subjects|participants|people|values?')

function spaced(header: string): string {
  return header
    .normalize('NFKD')
    .replace(/[\u0300-\u036f]/g, '')
    .normalize('NFC')
    .replace(/([a-z])([A-Z])/g, '$1 $2')
    .replace(/[‐‑–−]/g, '-')
    .replace(/(?:[\s_]|(?<!\d)\.|\.(?!\d))+/g, ' ')
}

function labelLeftIn(text: string, pattern: RegExp): string {
  return text
    .replace(pattern, ' ')
    .replace(FILLER, ' ')
    .replace(/[()[\],:;=#%*†‡数]|(?<![\p{L}\d])[-/]|[-/](?![\p{L}\d])/gu, ' ')
    .replace(/\s+/g, ' ')
    .trim()
}

function sizeFromSum(text: string, names: CountName[]): CountHeader | null {
  const role = ({ 'tp fn': 'diseased', 'fp tn': 'healthy' } as const)[names.join(' ')]
  return role && text.includes('+') && !text.includes('/') ? { role, label: '', weak: false } : null
}

export function readCountHeader(header: string): CountHeader | null {
  if (header.length > LONGEST_HEADER || !/\p{L}/u.test(header)) return null
  const text = spaced(header)
  const has = (pattern: RegExp): boolean => text.search(pattern) >= 0
  if (has(NOT_A_COUNT) || (text.includes('%') && !has(word('n')))) return null
  const names = (Object.keys(COUNTS) as CountName[]).filter((name) => has(COUNTS[name]))
  if (names.length > 1) return sizeFromSum(text, names)
  if (names.length === 1) return { role: names[0], label: labelLeftIn(text, COUNTS[names[0]]), weak: false }
  const weak = WEAK_COUNTS.find(([, pattern]) => has(pattern))
  const [role, pattern] = weak ?? SIZES.find(([, size]) => has(size)) ?? []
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
