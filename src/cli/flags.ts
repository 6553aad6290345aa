import type { Command } from 'commander'
import { InputError } from '../common/input-error.ts'
import { nearest } from '../common/nearest.ts'

/** Lets flags be written in any letter case, and explains the slips that commander would pass or only refuse. */
export function normaliseFlags(command: Command, words: string[]): string[] {
  const takesValue = new Map(command.options.map((option) => [option.long ?? '', option.required])).set('--help', false)
  const normal: string[] = []
  for (let at = 0; at < words.length; at++) {
    if (words[at] === '--') return [...normal, ...words.slice(at)]
    const [written, ...value] = words[at].split('=')
    const flag = written.toLowerCase()
    if (!flag.startsWith('--')) {
      if (value.length > 0 && takesValue.has(`--${flag}`)) {
        throw new InputError('usage', `Write ${words[at]} as --${flag} "${value.join('=')}".`)
      }
      normal.push(words[at])
      continue
    }
    if (!takesValue.has(flag)) {
      const closest = nearest(flag, [...takesValue.keys()])
      throw new InputError('usage', `dta ${command.name()} has no option ${written}. The nearest is ${closest}.`)
    }
    normal.push([flag, ...value].join('='))
    if (!takesValue.get(flag) || value.length > 0) continue
    const next = words[++at]
    if (next === undefined || takesValue.has(next.toLowerCase())) {
      const usage = command.options.find((option) => option.long === flag)?.flags
      throw new InputError('usage', `${flag} needs a value: ${usage}.`)
    }
    normal.push(next)
  }
  return normal
}
