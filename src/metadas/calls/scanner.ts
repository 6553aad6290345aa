import { InputError } from '../../common/input-error.ts'

/** A place in a SAS program, which moves only forward. */
export class Scanner {
  line = 1
  private at = 0
  private readonly text: string
  private readonly name: string

  constructor(text: string, name: string) {
    this.text = text.replace(/\r\n?/g, '\n')
    this.name = name
  }

  get isAtEnd(): boolean {
    return this.at >= this.text.length
  }

  /** `pattern` must be sticky. */
  peek(pattern: RegExp): RegExpExecArray | null {
    pattern.lastIndex = this.at
    return pattern.exec(this.text)
  }

  take(pattern: RegExp): RegExpExecArray | null {
    const match = this.peek(pattern)
    if (match) this.advance(match[0].length)
    return match
  }

  /** Whether the character just passed is of this kind. */
  follows(kind: RegExp): boolean {
    return kind.test(this.text[this.at - 1] ?? '')
  }

  next(): string {
    return this.advance(1)
  }

  skipComment(): boolean {
    if (!this.peek(/\/\*/y)) return false
    const end = this.text.indexOf('*/', this.at + 2)
    if (end < 0) throw this.error('A comment begins here and is never closed with */')
    this.advance(end + 2 - this.at)
    return true
  }

  skipSpace(): void {
    while (this.take(/\s+/y) || this.skipComment());
  }

  placed(message: string, line: number): string {
    return `${this.name}, line ${line}: ${message}`
  }

  error(message: string, line = this.line): InputError {
    return new InputError('bad-program', this.placed(message, line))
  }

  private advance(length: number): string {
    const passed = this.text.slice(this.at, this.at + length)
    for (let at = passed.indexOf('\n'); at >= 0; at = passed.indexOf('\n', at + 1)) this.line++
    this.at += length
    return passed
  }
}
