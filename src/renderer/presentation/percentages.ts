/** Prevalences as people type them, in percent. */
import { joined } from '../../common/wording.ts'
import { plain } from '../../document/format.ts'

/** Exactly one of `proportions` and `problem` is null. Each of `choices` is the whole text, made plain in one way. */
export interface Percentages {
  proportions: number[] | null
  problem: string | null
  choices: { label: string; text: string }[]
}

const SEPARATOR = /[\s;]+|(?<!\d),|,(?!\d)/

function isPercentage(text: string): boolean {
  return /^((0|[1-9]\d*)\.?\d*|\.\d+)$/.test(text) && !/^0\d/.test(text) && Number(text) > 0 && Number(text) < 100
}

/** A comma between digits may part two values, or be a decimal mark. */
function readingsOf(item: string): string[][] {
  const readings = item.includes(',') ? [item.split(','), [item.replace(',', '.')]] : [[item]]
  return readings.filter((reading) => reading.every(isPercentage))
}

export function readPercentages(text: string): Percentages {
  const items = text.replaceAll('%', ' ').split(SEPARATOR).filter(Boolean)
  const readings = items.map(readingsOf)
  const unsettled = readings.findIndex(({ length }) => length !== 1)
  if (unsettled < 0) {
    const proportions = readings.flat(2).map((value) => Number(plain(Number(value) / 100)))
    return { proportions: [...new Set(proportions)], problem: null, choices: [] }
  }
  const choices = readings[unsettled].map((values) => ({
    label: joined(values.map((value) => `${Number(value)}%`)),
    text: items.with(unsettled, values.map(Number).join(' ')).join(' '),
  }))
  const fault =
    choices.length > 0 ? 'can be read in two ways. Which do you mean?' : 'is not a percentage between 0 and 100.'
  return { proportions: null, problem: `"${items[unsettled]}" ${fault}`, choices }
}

export function percentagesText(proportions: readonly number[]): string {
  return proportions.map((each) => plain(100 * each)).join(', ')
}
