/** Changes ANALYSIS_DATA elements in a review's own bytes. Nothing else is decoded and encoded again, so nothing else can change. */
import { InputError } from '../../common/input-error.ts'
import { wideEncoding } from '../../data/node/decode.ts'
import type { Analysis, Review } from '../../data/node/review.ts'

/** Null removes an attribute. */
export type Attributes = Record<string, string | null>

/** What a new element shows. An existing one keeps the user's choices. */
const SHOWN = { CONFIDENCE_REGION: 'YES', PREDICTION_REGION: 'NO', SUMMARY_CURVE: 'NO', SUMMARY_POINT: 'YES' }
const ATTRIBUTE = /\s+([^\s=]+)\s*=\s*(?:"[^"]*"|'[^']*')/g

interface RawText {
  /** The file with a character for each of its code units: markup is readable, and other text is merely kept. */
  raw: string
  toBytes: (raw: string) => Buffer
}

function rawTextOf({ bytes, name }: Review): RawText {
  const encoding = wideEncoding(bytes)
  if (encoding === null) return { raw: bytes.toString('latin1'), toBytes: (raw) => Buffer.from(raw, 'latin1') }
  if (!encoding.startsWith('utf-16') || bytes.length % 2 !== 0) {
    throw new InputError(
      'bad-encoding',
      `${name} is in an encoding that RevMan does not write. Save it again in RevMan.`,
    )
  }
  const ordered = (units: Buffer): Buffer => (encoding === 'utf-16be' ? Buffer.from(units).swap16() : units)
  return { raw: ordered(bytes).toString('utf16le'), toBytes: (raw) => ordered(Buffer.from(raw, 'utf16le')) }
}

/** The end of a tag in the decoded text, as a place in the raw: both have the same ">"s. */
function rawOffset(end: number, text: string, raw: string): number {
  let found = -1
  for (let at = text.indexOf('>'); at >= 0 && at < end; at = text.indexOf('>', at + 1))
    found = raw.indexOf('>', found + 1)
  return found + 1
}

function escaped(value: string): string {
  return value.replace(/[^\w.+ -]/gu, (character) => `&#${character.codePointAt(0)};`)
}

/** RevMan keeps attributes in order of name, so a new one goes before the first that sorts after it. */
function withAttributes(tag: string, changes: Attributes): string {
  return Object.entries(changes).reduce((current, [name, value]) => {
    const written = value === null ? '' : ` ${name}="${escaped(value)}"`
    const present = [...current.matchAll(ATTRIBUTE)]
    const same = present.find((match) => match[1] === name)
    const at = (same ?? present.find((match) => match[1] > name))?.index ?? current.search(/\s*\/?>$/)
    return current.slice(0, at) + written + current.slice(at + (same?.[0].length ?? 0))
  }, tag)
}

/** The review's bytes with the given attributes set for each test id. */
export function editAnalysis(review: Review, analysis: Analysis, changes: Map<string, Attributes>): Buffer {
  const { raw, toBytes } = rawTextOf(review)
  const place = (end: number): number => rawOffset(end, review.text, raw)
  const edits = [...changes].map(([testId, attributes]) => {
    const existing = analysis.data.find((data) => data.attributes.TEST_ID === testId)
    if (existing) {
      const end = place(existing.end)
      const start = raw.lastIndexOf('<', end - 1)
      return { start, end, text: withAttributes(raw.slice(start, end), attributes) }
    }
    if (analysis.insertAt === null) {
      throw new InputError(
        'damaged-file',
        `${review.name}: the analysis ${analysis.id} has no name. Name it in RevMan, and try again.`,
      )
    }
    const at = place(analysis.insertAt)
    const lineBreak = /^\s*/.exec(raw.slice(at, at + 100))?.[0] ?? ''
    return {
      start: at,
      end: at,
      text: lineBreak + withAttributes('<ANALYSIS_DATA/>', { ...SHOWN, TEST_ID: testId, ...attributes }),
    }
  })
  const fromLast = edits.sort((a, b) => a.start - b.start).reverse()
  return toBytes(fromLast.reduce((file, { start, end, text }) => file.slice(0, start) + text + file.slice(end), raw))
}
