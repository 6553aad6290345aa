/** Many fits of one kind, which a second thread can share. */

/** An item's result must not depend on the others. Both must survive cloning. */
export interface Work<Item, Result> {
  /** By which `main/runs/helper.ts` knows it. */
  name: string
  /** `onProgress` gets a share of this item, from 0 to 1. */
  run(item: Item, onProgress: (share: number, label?: string) => void): Result
}

/** The items' results, in their order. `done` counts items, and parts of them; `item` is the one in hand. */
export type Share = <Item, Result>(
  work: Work<Item, Result>,
  items: readonly Item[],
  onProgress: (done: number, item: Item, label?: string) => void,
) => Result[]

export const alone: Share = (work, items, onProgress) =>
  items.map((item, done) => {
    onProgress(done, item)
    return work.run(item, (share, label) => onProgress(done + share, item, label))
  })
