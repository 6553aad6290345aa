import { detect } from 'chardet'
import iconv from 'iconv-lite'
import { InputError } from '../../common/input-error.ts'
import { type Entry, note, warning } from '../../common/log.ts'
import { joined } from '../../common/wording.ts'
import { quoted } from '../wording.ts'

export interface Decoded {
  text: string
  log: Entry[]
}

const SAMPLE_BYTES = 2048
const MOST_QUOTED = 5
const NOT_ASCII = /[^\0-\x7f]/
const CELL_EDGE = /[\t\r\n,;|"<>]| {2}/
const ADVICE =
  'If names look wrong, give the option encoding (such as windows-1250, windows-1251, gbk or shift_jis), or save the file as CSV UTF-8.'

/**
 * chardet is slow over megabytes, so it is given the lines where encodings begin to differ.
 * It is sure of UTF-8 only from the fourth accent on, so it is given them four times.
 */
function encodingOf(bytes: Buffer): string {
  const raw = bytes.toString('latin1')
  const first = raw.search(NOT_ASCII)
  const end = raw.indexOf('\n', first + SAMPLE_BYTES)
  const lines = raw.slice(Math.max(first - SAMPLE_BYTES, 0), end < 0 ? undefined : end)
  const sample = first < 0 ? '' : lines.slice(0, 16 * SAMPLE_BYTES)
  return String(detect(Buffer.from(sample.repeat(4), 'latin1'))).toLowerCase()
}

/** Null unless Latin letters take more than one byte. */
export function wideEncoding(bytes: Buffer): string | null {
  return /^utf-(16|32).*/.exec(encodingOf(bytes))?.[0] ?? null
}

/** The first cells that another encoding would spell differently. */
function namesThatDepend(text: string): string[] {
  const names = new Set<string>()
  for (const { index } of text.matchAll(/[^\0-\x7f][^\t\r\n,;|"<>]{0,60}/g)) {
    const before = text.slice(Math.max(index - 30, 0), index).split(CELL_EDGE)
    names.add(`${before.at(-1)}${text.slice(index, index + 30).split(CELL_EDGE)[0]}`.trim())
    names.delete('')
    if (names.size === MOST_QUOTED) break
  }
  return [...names]
}

function describe(text: string, encoding: string, isGiven: boolean): Entry[] {
  if (text.includes('\ufffd')) {
    return [warning('encoding', `Some of the file is not valid ${encoding}, and is shown as "\ufffd".`, ADVICE)]
  }
  const names = /^utf/i.test(encoding) ? [] : namesThatDepend(text)
  if (names.length === 0) return []
  const how = isGiven ? 'The file was' : 'The file does not say how its text is encoded. It was'
  return [note('encoding', `${how} read as ${encoding}, which gives ${joined(names.map(quoted))}.`, ADVICE)]
}

/** Bytes as text, in the given encoding or the one that they show. */
export function decodeText(bytes: Buffer, name: string, given?: string): Decoded {
  const encoding = given ?? encodingOf(bytes)
  if (/^(base64|hex|binary)$/i.test(encoding) || !iconv.encodingExists(encoding)) {
    const known = 'utf-8, utf-16le, windows-1252, windows-1250, windows-1251, macintosh, gbk or shift_jis'
    throw new InputError('bad-encoding', `${name}: the encoding "${encoding}" is not known. Use one such as ${known}.`)
  }
  const text = iconv.decode(bytes, encoding)
  return { text, log: describe(text, encoding, given !== undefined) }
}
