/** The numbers of tables and figures, and text that refers to them. */
import type { Block, Illustration, ReportDocument, Table } from './types.ts'

export interface Numbered {
  label: 'Table' | 'Figure'
  /** "S" in the supplement. */
  prefix: string
  number: number
  /** What a word processor's cross-reference points to, if the block has an id. */
  bookmark?: string
}

/** No text of a user's can hold this, and so none can pass for a reference. */
const MARK = `\ufdd0${Math.random().toString(36).slice(2)}\ufdd1`

/** Stands in any text of a report for "Table 2" or "Figure S1", whichever the block with this id comes to be. */
export function referenceTo(id: string): string {
  return MARK + encodeURIComponent(id.toWellFormed()) + MARK
}

export function nameOf({ label, prefix, number }: Numbered): string {
  return `${label} ${prefix}${number}`
}

export function isNumbered(block: Block): block is Table | Illustration {
  return block.kind === 'table' || block.kind === 'illustration'
}

export interface Numbering {
  of(block: Table | Illustration): Numbered
  /** The text in pieces, with each reference as what it refers to. */
  pieces(text: string): (string | Numbered)[]
  /** The text with its references in words. */
  plain(text: string): string
}

/** Over the whole document, so that a report and its supplement can refer to each other. */
export function numberingOf({ sections }: ReportDocument): Numbering {
  const counts = new Map<string, number>()
  const byBlock = new Map<Block, Numbered>()
  const byReference = new Map<string, Numbered>()
  for (const { blocks, inSupplement } of sections) {
    for (const block of blocks.filter(isNumbered)) {
      const label = block.kind === 'table' ? 'Table' : 'Figure'
      const prefix = inSupplement ? 'S' : ''
      const number = (counts.get(label + prefix) ?? 0) + 1
      const bookmark = block.id === undefined ? undefined : `_Ref${label}${prefix}${number}`
      const numbered: Numbered = { label, prefix, number, bookmark }
      counts.set(label + prefix, number)
      byBlock.set(block, numbered)
      if (block.id === undefined) continue
      if (byReference.has(referenceTo(block.id))) throw new Error(`Two tables or figures have the id "${block.id}".`)
      byReference.set(referenceTo(block.id), numbered)
    }
  }
  const pieces: Numbering['pieces'] = (text) =>
    text.split(MARK).map((piece, index) => {
      const found = index % 2 === 0 ? piece : byReference.get(MARK + piece + MARK)
      if (found === undefined) throw new Error(`No table or figure has the id "${decodeURIComponent(piece)}".`)
      return found
    })
  return {
    of: (block) => byBlock.get(block)!,
    pieces,
    plain: (text) =>
      pieces(text)
        .map((piece) => (typeof piece === 'string' ? piece : nameOf(piece)))
        .join(''),
  }
}
