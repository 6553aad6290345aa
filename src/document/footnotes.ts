/** A table's footnotes get their letters in reading order, and one that is given twice is printed once. */
import type { Table } from './types.ts'

export interface Footnotes {
  /** "a,c", or empty. */
  markOf(footnotes: string[] | undefined): string
  lines: { letter: string; text: string }[]
}

const ALPHABET = 'abcdefghijklmnopqrstuvwxyz'

function letterOf(index: number): string {
  const turns = Math.floor(index / ALPHABET.length)
  return (turns > 0 ? letterOf(turns - 1) : '') + ALPHABET[index % ALPHABET.length]
}

export function footnotesOf({ rows }: Table): Footnotes {
  const texts = new Set(rows.flatMap(({ footnotes = {} }) => Object.values(footnotes).flat()))
  const lines = [...texts].map((text, index) => ({ letter: letterOf(index), text }))
  return {
    lines,
    markOf: (own) => (own ? lines.flatMap(({ letter, text }) => (own.includes(text) ? letter : [])).join() : ''),
  }
}

/** For where nothing can be raised or indented: text, CSV and the clipboard. Its footnotes become "[a]", and notes. */
export function plainTable(table: Table): Table {
  const { markOf, lines } = footnotesOf(table)
  const marked = (text: string, own?: string[]): string => (own?.length ? `${text} [${markOf(own)}]` : text)
  return {
    ...table,
    rows: table.rows.map(({ footnotes, isIndented, ...row }) => ({
      ...row,
      cells: row.cells.map(
        (cell, column) => (isIndented && column === 0 ? '  ' : '') + marked(cell, footnotes?.[column]),
      ),
    })),
    notes: [...table.notes, ...lines.map(({ letter, text }) => `[${letter}] ${text}`)],
  }
}
