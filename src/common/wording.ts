/** Lists and counts, for messages. */

/** "a, b and c". */
export function joined(items: readonly (string | number)[], word: 'and' | 'or' = 'and'): string {
  return items.length < 2 ? items.join('') : `${items.slice(0, -1).join(', ')} ${word} ${items.at(-1)}`
}

/** The same, but past `most` items the rest are counted. */
export function abridged(items: readonly (string | number)[], most = 8): string {
  return joined(items.length > most + 1 ? [...items.slice(0, most), `${items.length - most} more`] : items)
}

/** Distinct names, each in quotes. */
export function listed(names: readonly string[], most = 12): string {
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
