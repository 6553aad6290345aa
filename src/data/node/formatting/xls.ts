/** Formatting in the .xls of Excel 97 to 2003 ([MS-XLS], sections 2.4 and 2.5.293). */
import { CFB } from 'xlsx'
import { type Look, type OnCell, type TextSpan, runsFrom } from './look.ts'

const RECORDS = { start: 0x809, font: 0x31, style: 0xe0, sheet: 0x85, strings: 0xfc, more: 0x3c }
const CELLS = { string: 0xfd, numbers: 0xbd }
/** Formula, Number, Label and RK. Like the others, they begin with their row, column and style. */
const SIMPLE_CELLS = [0x06, 0x203, 0x204, 0x27e]
const EXCEL_97 = 0x600
const ALIGNED_RIGHT = 3
/** No font has this number. */
const SKIPPED_FONT = 4

interface BinaryRecord {
  type: number
  offset: number
  /** Its data, then that of the records that continue it. */
  pieces: Buffer[]
}

function* recordsOf(stream: Buffer): Generator<BinaryRecord> {
  let record: BinaryRecord | undefined
  for (let offset = 0; offset + 4 <= stream.length;) {
    const type = stream.readUInt16LE(offset)
    const data = stream.subarray(offset + 4, offset + 4 + stream.readUInt16LE(offset + 2))
    if (type === RECORDS.more) record?.pieces.push(data)
    else {
      if (record) yield record
      record = { type, offset, pieces: [data] }
    }
    offset += 4 + data.length
  }
  if (record) yield record
}

/** The shared strings, which can break between pieces anywhere but inside a number. */
class StringTable {
  private readonly pieces: Buffer[]
  private piece = 0
  private at = 0

  constructor(pieces: Buffer[]) {
    this.pieces = pieces
  }

  read(fonts: Look[]): TextSpan[][] {
    this.at += 4
    const strings: TextSpan[][] = []
    for (let left = this.number(4); left > 0 && this.hasMore(); left--) {
      const length = this.number(2)
      const flags = this.number(1)
      const runCount = flags & 8 ? this.number(2) : 0
      const phoneticBytes = flags & 4 ? this.number(4) : 0
      const text = this.text(length, flags)
      const starts = Array.from({ length: runCount }, () => ({ at: this.number(2), look: fonts[this.number(2)] }))
      this.at += phoneticBytes
      strings.push(runsFrom(text, starts))
    }
    return strings
  }

  private hasMore(): boolean {
    while (this.piece < this.pieces.length && this.at >= this.pieces[this.piece].length) {
      this.at -= this.pieces[this.piece++].length
    }
    return this.piece < this.pieces.length
  }

  private number(size: number): number {
    if (!this.hasMore()) throw new RangeError('The strings end early.')
    this.at += size
    return this.pieces[this.piece].readUIntLE(this.at - size, size)
  }

  /** Where text goes on in another piece, that says again whether a character has one byte or two. */
  private text(length: number, flags: number): string {
    const width = flags & 1 ? 2 : 1
    const bytes = this.pieces[this.piece].subarray(this.at, this.at + length * width)
    this.at += bytes.length
    const text = bytes.toString(width === 2 ? 'utf16le' : 'latin1')
    return text.length === length ? text : text + this.text(length - text.length, this.number(1))
  }
}

export function readXlsFormatting(bytes: Buffer, onCell: OnCell): void {
  const content = bytes[0] === 0xd0 ? CFB.find(CFB.read(bytes, { type: 'buffer' }), '/Workbook')?.content : bytes
  const stream = Buffer.from(content ?? [])
  if (stream.length < 6 || stream.readUInt16LE(4) !== EXCEL_97) return
  const fonts: Look[] = []
  const looks: Look[] = []
  const sheetsByOffset = new Map<number, string>()
  let strings: TextSpan[][] = []
  let sheet = ''
  for (const { type, offset, pieces } of recordsOf(stream)) {
    const [data] = pieces
    const word = (at: number): number => data.readUInt16LE(at)
    const report = (column: number, style: number, runs?: TextSpan[]): void =>
      onCell({ sheet, row: word(0), column, look: looks[style] ?? {}, runs })
    if (type === RECORDS.font) {
      if (fonts.length === SKIPPED_FONT) fonts.push({})
      fonts.push({ struck: (word(2) & 8) !== 0, raised: word(8) === 1 })
    } else if (type === RECORDS.style) {
      looks.push({ ...fonts[word(0)], indent: (data[6] & 7) === ALIGNED_RIGHT ? 0 : data[8] & 15 })
    } else if (type === RECORDS.sheet) {
      sheetsByOffset.set(data.readUInt32LE(0), data.toString(data[7] & 1 ? 'utf16le' : 'latin1', 8).slice(0, data[6]))
    } else if (type === RECORDS.strings) strings = new StringTable(pieces).read(fonts)
    else if (type === RECORDS.start) sheet = sheetsByOffset.get(offset) ?? sheet
    else if (type === CELLS.string) report(word(2), word(4), strings[data.readUInt32LE(6)])
    else if (SIMPLE_CELLS.includes(type)) report(word(2), word(4))
    else if (type === CELLS.numbers) {
      for (let index = 0; 12 + 6 * index <= data.length; index++) report(word(2) + index, word(4 + 6 * index))
    }
  }
}
