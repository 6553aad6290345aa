import { isUtf8 } from 'node:buffer'
import { InputError } from '../../common/input-error.ts'
import { type Entry, note, warning } from '../../common/log.ts'
import { countHeadersIn } from '../layout/header-words.ts'
import { quoted } from '../wording.ts'

export interface Decoded {
  text: string
  log: Entry[]
}

/** UTF-32's mark begins like UTF-16's, so it comes first. */
const BYTE_ORDER_MARKS = { fffe0000: 'utf-32le', '0000feff': 'utf-32be', fffe: 'utf-16le', feff: 'utf-16be' }
/** Those of Excel's CSV, CSV (Macintosh) and CSV (MS-DOS), the likeliest first. */
const WESTERN_CODE_PAGES = ['windows-1252', 'macintosh', 'cp850']
const EASTERN_CODE_PAGES = ['gbk', 'shift_jis', 'cp949', 'big5', 'windows-1251']
const CELL_EDGE = /[\t\r\n,;"]| {2}/
const SAMPLE_BYTES = 65_536
const UTF8_SEQUENCE = /[\xc2-\xdf][\x80-\xbf]|[\xe0-\xef][\x80-\xbf]{2}|[\xf0-\xf4][\x80-\xbf]{3}/
const ADVICE =
  'If names look wrong, give the option encoding (such as windows-1250, windows-1251, gbk or shift_jis), or save the file as CSV UTF-8.'

type Iconv = typeof import('iconv-lite')

async function loadIconv(): Promise<Iconv> {
  return (await import('iconv-lite')).default
}

/** The encoding of text that has more than one byte to a character: by its mark, or by the zeros beside Latin letters. */
export function wideEncoding(bytes: Buffer): string | null {
  const start = bytes.toString('hex', 0, 4)
  const marked = Object.entries(BYTE_ORDER_MARKS).find(([mark]) => start.startsWith(mark))
  if (marked) return marked[1]
  const sample = bytes.subarray(0, 400)
  const zeros = [0, 1].map((side) => sample.filter((byte, at) => at % 2 === side && byte === 0).length)
  if (Math.max(...zeros) < sample.length / 3 || Math.min(...zeros) > sample.length / 50) return null
  return zeros[1] > zeros[0] ? 'utf-16le' : 'utf-16be'
}

/** Accented letters inside words, and punctuation beside them. The wrong code page gives stray symbols and capitals. */
const PLAUSIBLE = [
  /[a-z][à-öø-ÿßšž](?![A-Z])|[A-Z][à-öø-ÿšž][a-z]/g,
  /[A-Za-z]’[A-Za-z]|[a-z]–[A-Z]|\d–\d/g,
  /[\w ][–—’”\xa0µ°±](?![a-z])|[ (][µ‘“\xa0]/g,
]

function plausibility(text: string): number {
  return PLAUSIBLE.reduce((sum, pattern) => sum + (text.match(pattern)?.length ?? 0), 0)
}

function guessCodePage(sample: Buffer, iconv: Iconv): string {
  const countsNamed = (encoding: string): number =>
    countHeadersIn(iconv.decode(sample, encoding).split(/[\t\r\n,;]/, 500)).kinds
  const eastern = EASTERN_CODE_PAGES.find((encoding) => countsNamed(encoding) === 4)
  if (eastern && countsNamed('windows-1252') < 4) return eastern
  const scores = WESTERN_CODE_PAGES.map((encoding) => plausibility(iconv.decode(sample, encoding)))
  return WESTERN_CODE_PAGES[scores.indexOf(Math.max(...scores))]
}

/** UTF-8 into which an older program has put a few bytes of its own. */
function decodeMixed(bytes: Buffer, iconv: Iconv): string {
  return bytes.toString('latin1').replace(/[\x80-\xff]+/g, (run) => {
    const own = Buffer.from(run, 'latin1')
    return isUtf8(own) ? own.toString() : iconv.decode(own, 'windows-1252')
  })
}

function isMostlyUtf8(sample: Buffer): boolean {
  const runs = sample.toString('latin1').match(/[\x80-\xff]+/g) ?? []
  const valid = runs.filter((run) => UTF8_SEQUENCE.test(run) && isUtf8(Buffer.from(run, 'latin1')))
  return valid.length * 2 >= runs.length && valid.length > 0
}

async function decodeLegacy(bytes: Buffer): Promise<Decoded> {
  const iconv = await loadIconv()
  const sample = bytes.subarray(0, SAMPLE_BYTES)
  const encoding = isMostlyUtf8(sample) ? null : guessCodePage(sample, iconv)
  const text = encoding ? iconv.decode(bytes, encoding) : decodeMixed(bytes, iconv).replace(/^\ufeff/, '')
  const at = text.search(/[^\0-\x7f]/)
  const before = text
    .slice(Math.max(at - 30, 0), at)
    .split(CELL_EDGE)
    .at(-1)
  const example = before + text.slice(at, at + 30).split(CELL_EDGE)[0]
  const message = `The file does not say how its text is encoded. It was read as ${encoding ?? 'a mixture of UTF-8 and windows-1252'}, which gives ${quoted(example)}.`
  // Western languages seldom have three such characters together; another script read as Western nearly always has.
  const isDoubtful = !EASTERN_CODE_PAGES.includes(encoding ?? '') && /[\x80-\u2122]{3}/.test(text)
  return { text, log: [(isDoubtful ? warning : note)('encoding', message, ADVICE)] }
}

/** Bytes as text, in the given encoding or the one that they show. */
export async function decodeText(bytes: Buffer, name: string, given?: string): Promise<Decoded> {
  const encoding = given ?? wideEncoding(bytes)
  if (encoding === null) {
    return isUtf8(bytes) ? { text: new TextDecoder().decode(bytes), log: [] } : decodeLegacy(bytes)
  }
  const iconv = await loadIconv()
  if (/^(base64|hex|binary)$/i.test(encoding) || !iconv.encodingExists(encoding)) {
    const known = 'utf-8, utf-16le, windows-1252, windows-1250, windows-1251, macintosh, gbk or shift_jis'
    throw new InputError('bad-encoding', `${name}: the encoding "${encoding}" is not known. Use one such as ${known}.`)
  }
  const text = iconv.decode(bytes, encoding)
  const message = `Some of the file is not valid ${encoding}, and is shown as "\ufffd".`
  return { text, log: text.includes('\ufffd') ? [warning('encoding', message, ADVICE)] : [] }
}
