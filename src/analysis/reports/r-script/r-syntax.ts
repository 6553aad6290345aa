/** Values as R source. The script is pure ASCII, so it reads the same in any locale. */

const ITEMS_WIDTH = 100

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
  const lines = ['']
  for (const item of values.map((value) => (typeof value === 'string' ? rString(value) : String(value)))) {
    const last = lines[lines.length - 1]
    if (last && last.length + item.length > ITEMS_WIDTH) lines.push(item)
    else lines[lines.length - 1] = last ? `${last}, ${item}` : item
  }
  return `c(${lines.join(',\n    ')})`
}
