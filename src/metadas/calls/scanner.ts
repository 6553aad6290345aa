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

  /** The text before `end`, which is passed too. `what` began here, and is an error if it never ends. */
  until(end: string, what: string): string {
    const found = this.text.indexOf(end, this.at)
    if (found < 0) throw this.error(`${what} begins here and is never closed with ${end}`)
    return this.advance(found - this.at + end.length).slice(0, -end.length)
  }

  skipComment(): boolean {
    if (!this.take(/\/\*/y)) return false
    this.until('*/', 'A comment')
    return true
  }

  skipSpace(): void {
    while (this.take(/\s+/y) || this.skipComment());
  }

  placed(message: string, line = this.line): string {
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
