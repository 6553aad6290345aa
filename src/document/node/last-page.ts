/** RTF and text have no margin, so the comments for the authors go on a last page, each with its place. */
import { nameOf } from '../numbering.ts'
import { type FlowItem, isHeading, type Text } from './flow.ts'

const OPENING_WORDS = 6

function opening(text: string): string {
  const words = text.split(' ')
  return words.length > OPENING_WORDS ? `${words.slice(0, OPENING_WORDS).join(' ')}…` : text
}

export function withLastPage(flow: FlowItem[]): FlowItem[] {
  const notes: Text[] = []
  const add = (place: string, comments: string[] = []): void => {
    for (const text of comments) notes.push({ kind: 'text', style: 'Normal', lead: `${place}:`, text })
  }
  let heading = ''
  let caption = ''
  for (const item of flow) {
    if (item.kind === 'table') {
      for (const { cells, comments } of item.rows) add(`${caption}, "${cells.find(Boolean) ?? ''}"`, comments)
    } else if (item.kind === 'text') {
      const { sequence, style, text, comments } = item
      if (sequence) add((caption = nameOf(sequence)), comments)
      else if (style === 'Title') add('The whole report', comments)
      else add(`${heading}, at "${opening(text)}"`, comments)
    }
    if (isHeading(item)) heading = item.text
  }
  if (notes.length === 0) return flow
  return [...flow, { kind: 'text', style: 'Heading1', text: 'Notes for the authors', newPage: true }, ...notes]
}
