/** The ways in which a covariate's values can be exchanged among the rows, if it makes no difference. */
import type { Random } from '../../maths/random.ts'
import type { StudyRow } from '../../types.ts'

/** Units whose values are exchanged with each other. */
interface Block {
  /** Each is the indexes of the rows that keep one value between them. */
  units: number[][]
  values: number[]
}

/** The covariate's value for each row. */
export type Arrangement = number[]

/** The rows of a study within which the covariate varies are a block. The other studies, each as a whole, are one more. */
export function blocksOf(rows: readonly StudyRow[]): Block[] {
  const valueOf = (index: number): number => rows[index].covariate ?? 0
  const studies = new Map<string, number[]>()
  rows.forEach(({ study }, index) => studies.set(study, [...(studies.get(study) ?? []), index]))
  const wholeStudies: number[][] = []
  const blocks = [wholeStudies]
  for (const members of studies.values()) {
    if (members.every((index) => valueOf(index) === valueOf(members[0]))) wholeStudies.push(members)
    else blocks.push(members.map((index) => [index]))
  }
  return blocks.map((units) => ({ units, values: units.map(([first]) => valueOf(first)) }))
}

/** The product of the blocks' multinomial coefficients, built up so that each step is a whole number. */
export function countArrangements(blocks: readonly Block[]): number {
  let count = 1
  for (const { values } of blocks) {
    const seen = new Map<number, number>()
    values.forEach((value, index) => {
      const repeats = (seen.get(value) ?? 0) + 1
      seen.set(value, repeats)
      count = (count * (index + 1)) / repeats
    })
  }
  return count
}

function distinctOrders(values: readonly number[]): number[][] {
  if (values.length === 0) return [[]]
  return [...new Set(values)].flatMap((first) =>
    distinctOrders(values.toSpliced(values.indexOf(first), 1)).map((rest) => [first, ...rest]),
  )
}

/** Fisher and Yates's shuffle. */
function shuffled(values: readonly number[], random: Random): number[] {
  const left = [...values]
  return values.flatMap(() => left.splice(random.integer(left.length), 1))
}

/** `orders` holds the values of each block. */
function arrange(blocks: readonly Block[], orders: number[][]): Arrangement {
  const arrangement: Arrangement = []
  blocks.forEach(({ units }, block) => {
    units.forEach((members, unit) => {
      for (const row of members) arrangement[row] = orders[block][unit]
    })
  })
  return arrangement
}

/** The observed one is among them. */
export function everyArrangement(blocks: readonly Block[]): Arrangement[] {
  let choices: number[][][] = [[]]
  for (const { values } of blocks) {
    const orders = distinctOrders(values)
    choices = choices.flatMap((chosen) => orders.map((order) => [...chosen, order]))
  }
  return choices.map((orders) => arrange(blocks, orders))
}

export function drawArrangement(blocks: readonly Block[], random: Random): Arrangement {
  const orders = blocks.map(({ values }) => shuffled(values, random))
  return arrange(blocks, orders)
}
