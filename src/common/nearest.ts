import { distance } from 'fastest-levenshtein'

/** The candidate that `word` most resembles, ignoring case. */
export function nearest(word: string, candidates: readonly string[]): string | undefined {
  const lower = word.toLowerCase().slice(0, 200)
  let best: string | undefined
  let least = Infinity
  for (const candidate of candidates) {
    const edits = distance(lower, candidate.toLowerCase().slice(0, 200))
    if (edits >= least) continue
    best = candidate
    least = edits
  }
  return best
}

/** The index of the exact match, else of the first that differs only in case; -1 if there is none. */
export function findLabel(wanted: string, labels: readonly string[]): number {
  const trimmed = wanted.trim()
  const exact = labels.indexOf(trimmed)
  return exact >= 0 ? exact : labels.findIndex((label) => label.toLowerCase() === trimmed.toLowerCase())
}
