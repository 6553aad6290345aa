/** Long work that a second thread can share. An item's result must not depend on who does it, or in what order. */

/** `onProgress` gets a share of this item, from 0 to 1. */
export type Step<Item, Result> = (item: Item, onProgress: (share: number, label?: string) => void) => Result

/** `done` counts items, and parts of them. `item` is the one in hand. */
export type OnItem<Item> = (done: number, item: Item, label?: string) => void
export type Batch<Item, Result> = (items: readonly Item[], onProgress?: OnItem<Item>) => Result[]

/** Enough for another thread to make the same step. */
export interface Recipe {
  name: string
  input: unknown
}

export type Share = <Item, Result>(step: Step<Item, Result>, recipe: Recipe) => Batch<Item, Result>

export function alone<Item, Result>(step: Step<Item, Result>): Batch<Item, Result> {
  return (items, onProgress) =>
    items.map((item, done) => {
      onProgress?.(done, item)
      return step(item, (share, label) => onProgress?.(done + share, item, label))
    })
}

const makers = new Map<string, (input: never) => unknown>()
let share: Share = alone

/** Call it as its module loads, so that every thread knows the name. Input, items and results must survive cloning. */
export function shareable<Input, Item, Result>(
  name: string,
  makeStep: (input: Input) => Step<Item, Result>,
): (input: Input) => Batch<Item, Result> {
  makers.set(name, makeStep)
  return (input) => share(makeStep(input), { name, input })
}

export function stepFrom({ name, input }: Recipe): Step<unknown, unknown> {
  return makers.get(name)?.(input as never) as Step<unknown, unknown>
}

/** `work` is synchronous, so nothing else can see the change. */
export function sharing<Result>(how: Share, work: () => Result): Result {
  const before = share
  share = how
  try {
    return work()
  } finally {
    share = before
  }
}
