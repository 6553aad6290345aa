/** Between the values of refsens or refspec, and the percentages that the card shows. */
import { plain } from '../../../document/format.ts'

/** The lowest and the highest, as typed. Either alone is a fixed value. */
export type Ends = [string, string]

const NUMBER = /^(\d+\.?\d*|\.\d+)$/

function labelOf(item: string): string {
  return item.slice(0, Math.max(item.lastIndexOf('='), 0)).trim()
}

/** Text that is no number stays as it is, for the option to refuse. */
function scaled(text: string, factor: number): string {
  return NUMBER.test(text) ? plain(Number(text) * factor) : text
}

function cleaned(ends: Ends): string[] {
  return ends.map((text) => text.replace('%', '').replace(',', '.').trim()).filter(Boolean)
}

/** `label` is a type of reference standard, or '' for all the rest. */
export function endsOf(items: string[], label: string): Ends {
  const item = items.find((each) => labelOf(each).toLowerCase() === label.toLowerCase()) ?? ''
  const [lowest = '', highest = ''] = item
    .slice(item.lastIndexOf('=') + 1)
    .split(/[\s,]+/)
    .filter(Boolean)
  return [scaled(lowest, 100), scaled(highest, 100)]
}

export function withEnds(items: string[], label: string, ends: Ends): string[] {
  const others = items.filter((each) => labelOf(each).toLowerCase() !== label.toLowerCase())
  const range = cleaned(ends)
    .map((text) => scaled(text, 0.01))
    .join(',')
  return range === '' ? others : [...others, label === '' ? range : `${label}=${range}`]
}

/** Those for all the types. */
export function unlabelled(items: string[]): string[] {
  return items.filter((item) => labelOf(item) === '')
}

export function faultOf(ends: Ends): string | null {
  const values = cleaned(ends).map((text) => (NUMBER.test(text) ? Number(text) : NaN))
  if (values.some((value) => !(value > 1 && value <= 100))) return 'Give a percentage, such as 85.'
  return values[0] > values[1] ? 'Give the lower one first.' : null
}
