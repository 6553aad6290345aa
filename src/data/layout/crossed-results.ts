/** Headings that give two results: "Scan + Biopsy −". Which of the two is the reference is never guessed from their order. */
import type { CountName } from '../table.ts'

export interface Result {
  name: string
  isPositive: boolean
}

const SIGN = String.raw`[ -]?(pos(?:itive)?|neg(?:ative)?)\b| ?([+-])(?:ve\b)?`
const NAME = String.raw`(\p{L}[\p{L}\d -]{0,30}?)`
const TWO_RESULTS = ['[ ,;/&]+(?:and )?', ''].map(
  (between) => new RegExp(String.raw`^${NAME}(?:${SIGN})${between}${NAME}(?:${SIGN})(?: ?\(n\))?$`, 'iu'),
)
/** The surest first. */
const REFERENCES = [
  /\b(ref|reference|gold|disease|condition|truth|diagnosis)\b/i,
  /histo|patholog|biops|cultur|surg|autops/i,
]
const INDEX_TEST = /^(index( test)?|test)$/i

/** `text` has plain spaces and hyphens. */
export function twoResultsIn(text: string): [Result, Result] | null {
  const [, first, ...rest] = TWO_RESULTS.map((pattern) => pattern.exec(text.trim())).find(Boolean) ?? []
  if (first === undefined) return null
  const result = (name: string, sign: string): Result => ({ name: name.trim(), isPositive: /^[p+]/i.test(sign) })
  return [result(first, rest[0] ?? rest[1]), result(rest[2], rest[3] ?? rest[4])]
}

export function countOf(test: Result, reference: Result): CountName {
  if (reference.isPositive) return test.isPositive ? 'tp' : 'fn'
  return test.isPositive ? 'fp' : 'tn'
}

/** Null unless the names show which is the reference. */
export function crossedCount(text: string): { role: CountName; label: string } | null {
  const results = twoResultsIn(text)
  if (!results) return null
  const rank = ({ name }: Result): number =>
    INDEX_TEST.test(name)
      ? Infinity
      : REFERENCES.findIndex((pattern) => pattern.test(name)) + 1 || REFERENCES.length + 1
  const [reference, test] = results.toSorted((a, b) => rank(a) - rank(b))
  if (rank(reference) === rank(test)) return null
  return { role: countOf(test, reference), label: INDEX_TEST.test(test.name) ? '' : test.name }
}
