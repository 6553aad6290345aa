/** Names in little room: wrapped first, then cut, but never two to the same. */
import { groupBy } from '../../common/group-by.ts'
import { textWidth } from './text-width.ts'

export interface NameRoom {
  width: number
  size: number
  bold?: boolean
  /** One, unless given. */
  lines?: number
}

/** The end of a study's name is the year that tells it from others. */
const END_KEPT = 5
const START_KEPT = 8

/** A line breaks at a space or after a hyphen, and within a word only if the word is longer than a line. */
export function linesOf(text: string, { width, size, bold }: NameRoom): string[] {
  const fits = (line: string): boolean => textWidth(line.trimEnd(), size, bold) <= width
  if (fits(text)) return [text]
  const lines = ['']
  const add = (piece: string): void => {
    if (lines.at(-1) && !fits(lines.at(-1) + piece)) lines.push('')
    lines[lines.length - 1] += piece
  }
  for (const word of text.split(/(?<=[\s/_-])(?=\S)/)) (fits(word) ? [word] : [...word]).forEach(add)
  return lines.map((line) => line.trim())
}

/** Cuts from the middle what does not fit. */
export function cut(name: string, room: NameRoom): string[] {
  const fits = (text: string): boolean => linesOf(text, room).length <= (room.lines ?? 1)
  if (fits(name)) return linesOf(name, room)
  const characters = [...name]
  const keeping = (count: number): string =>
    `${characters.slice(0, count).join('').trimEnd()}…${characters.slice(-END_KEPT).join('')}`
  let [least, most] = [0, characters.length - END_KEPT]
  while (most - least > 1) {
    const middle = (least + most) >> 1
    if (fits(keeping(middle))) least = middle
    else most = middle
  }
  return linesOf(keeping(least), room)
}

/** From the word in which the names first differ, with only a hint of what they share. */
function fromDifference(name: string, alike: string[], start: number): string {
  let shared = 0
  while (shared < name.length && alike.every((other) => other[shared] === name[shared])) shared++
  const from = Math.max(name.lastIndexOf(' ', shared) + 1, shared - START_KEPT)
  return from > start + 1 ? `${name.slice(0, start).trimEnd()}…${name.slice(from)}`.toWellFormed() : name
}

/** The lines of each name. */
export function fitNames(names: string[], room: NameRoom): (name: string) => string[] {
  const fitted = new Map([...new Set(names)].map((name) => [name, cut(name, room)]))
  const retry = (rewrite: (name: string, alike: string[], index: number) => string): void => {
    for (const alike of groupBy([...fitted.keys()], (name) => fitted.get(name)!.join(' ')).values()) {
      if (alike.length > 1) alike.forEach((name, index) => fitted.set(name, cut(rewrite(name, alike, index), room)))
    }
  }
  retry((name, alike) => fromDifference(name, alike, START_KEPT))
  retry((name, alike) => fromDifference(name, alike, 0))
  let count = 0
  retry((name) => `${name} #${++count}`)
  return (name) => fitted.get(name) ?? cut(name, room)
}
