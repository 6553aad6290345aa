/** Reads a file from front to back, in either byte order. It throws a RangeError where the file ends early or is out of step. */
export class Cursor {
  isBigEndian: boolean
  private readonly bytes: Buffer
  private at = 0

  constructor(bytes: Buffer, isBigEndian = false) {
    this.bytes = bytes
    this.isBigEndian = isBigEndian
  }

  get left(): number {
    return this.bytes.length - this.at
  }

  take(size: number): Buffer {
    if (size > this.left) throw new RangeError('The file ends early.')
    this.at += size
    return this.bytes.subarray(this.at - size, this.at)
  }

  /** A field of fixed width, up to its first zero. Each character is one byte, not yet decoded. */
  text(size: number): string {
    const field = this.take(size)
    const end = field.indexOf(0)
    return field.toString('latin1', 0, end < 0 ? size : end)
  }

  unsigned(size: number): number {
    const field = this.take(size)
    if (size === 8) return Number(this.isBigEndian ? field.readBigUInt64BE() : field.readBigUInt64LE())
    return this.isBigEndian ? field.readUIntBE(0, size) : field.readUIntLE(0, size)
  }

  signed(size: number): number {
    const field = this.take(size)
    return this.isBigEndian ? field.readIntBE(0, size) : field.readIntLE(0, size)
  }

  real(size: number): number {
    const field = this.take(size)
    if (size === 4) return this.isBigEndian ? field.readFloatBE() : field.readFloatLE()
    return this.isBigEndian ? field.readDoubleBE() : field.readDoubleLE()
  }

  /** Passes the tag if it is next. */
  accept(tag: string): boolean {
    const isNext = this.bytes.toString('latin1', this.at, this.at + tag.length) === tag
    if (isNext) this.at += tag.length
    return isNext
  }

  expect(tag: string): void {
    if (!this.accept(tag)) throw new RangeError(`${tag} is missing.`)
  }

  element<Value>(name: string, read: () => Value): Value {
    this.expect(`<${name}>`)
    const value = read()
    this.expect(`</${name}>`)
    return value
  }
}
