/** Lists and counts, for messages. */

/** "a, b and c". */
export function joined(items: readonly (string | number)[], word: 'and' | 'or' = 'and'): string {
  return items.length < 2 ? items.join('') : `${items.slice(0, -1).join(', ')} ${word} ${items.at(-1)}`
}

/** A longer list hides what the message says. */
const MOST_NAMES = 10

/** The same, but past `most` items the rest are counted. It never names more than ten. */
export function abridged(items: readonly (string | number)[], most = 8): string {
  const named = Math.min(most, MOST_NAMES - 1)
  return joined(items.length > named + 1 ? [...items.slice(0, named), `${items.length - named} more`] : items)
}

/** Distinct names, each in quotes. */
export function listed(names: readonly string[], most = MOST_NAMES): string {
  return abridged(
    [...new Set(names)].map((name) => `"${name}"`),
    most,
  )
}

/** With commas between thousands. The first `toLocaleString` takes 30 ms to load its tables. */
export function whole(count: number): string {
  return String(Math.round(count)).replace(/\B(?=(\d{3})+$)/g, ',')
}

export function counted(count: number, one: string, many = `${one}s`): string {
  return `${whole(count)} ${count === 1 ? one : many}`
}

/** A journal spells out a count under ten. */
export function inWords(count: number): string {
  return ['none', 'one', 'two', 'three', 'four', 'five', 'six', 'seven', 'eight', 'nine'][count] ?? whole(count)
}
