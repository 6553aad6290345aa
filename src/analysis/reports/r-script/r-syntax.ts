/** Values as R source. The script is pure ASCII, so it reads the same in any locale. */
import { packed } from '../../../document/chunks.ts'

const ITEMS_WIDTH = 104

function escaped(character: string): string {
  const code = character.codePointAt(0) ?? 0
  // R has no NUL in strings.
  return code === 0 ? ' ' : `\\U{${code.toString(16).padStart(4, '0')}}`
}

export function rString(text: string): string {
  return `"${text
    .toWellFormed()
    .replace(/["\\]/g, '\\$&')
    .replace(/[^ -~]/gu, escaped)}"`
}

export function rComment(text: string): string {
  return `# ${text
    .normalize('NFKD')
    .replace(/\p{M}/gu, '')
    .replace(/[^ -~]/gu, '?')}`
}

/** Wrapped, since R's console cuts long lines. */
export function rVector(values: (string | number)[]): string {
  const items = values.map((value) => (typeof value === 'string' ? rString(value) : String(value)))
  const lines = packed(items, ({ length }) => length + 2, ITEMS_WIDTH).map((line) => line.join(', '))
  return `c(${lines.join(',\n    ')})`
}
