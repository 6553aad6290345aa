/** A list in pieces, for lines, columns and pages. */

export function inChunks<Item>(items: Item[], size: number): Item[][] {
  return Array.from({ length: Math.ceil(items.length / size) }, (_, at) => items.slice(at * size, (at + 1) * size))
}

/** As few as hold at most so many each, and of about one size. */
export function evenChunks<Item>(items: Item[], most: number): Item[][] {
  return inChunks(items, Math.ceil(items.length / Math.ceil(items.length / most)))
}

/** As many items in each as keep its size within `most`. */
export function packed<Item>(items: Item[], sizeOf: (item: Item) => number, most: number): Item[][] {
  const groups: Item[][] = []
  let used = Infinity
  for (const item of items) {
    if ((used += sizeOf(item)) > most) {
      groups.push([])
      used = sizeOf(item)
    }
    groups[groups.length - 1].push(item)
  }
  return groups
}
