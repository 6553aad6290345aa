import { isOptionName, OPTION_NAMES, OPTION_SPECS, readOptions } from '../../analysis/options/options.ts'
import type { OptionName, OptionValues } from '../../analysis/options/spec.ts'
import { InputError } from '../../common/input-error.ts'
import type { Entry } from '../../common/log.ts'
import { nearest } from '../../common/nearest.ts'
import type { Scanner } from './scanner.ts'
import { takeValue, type Variables } from './values.ts'

/** One %metadas(...) of a program. */
export interface MacroCall {
  line: number
  values: OptionValues
  /** What was assumed or passed over, for the run's log. */
  notes: Entry[]
}

/** A call fits the macro's model, so that its tables are the macro's. The answer's limits and the doubts about the data are ours. */
export const OF_A_CALL: OptionValues = { defaults: 'metadas', limits: 'auto', accept: ['none'] }

const VALUE_ENDS = /[,);]/y
const OPTION_IN_VALUE = new RegExp(`(?:^|\\s)(${OPTION_NAMES.join('|')})\\s*=`, 'i')
/** Their bare values rightly contain an option's name and "=". */
const HAS_EQUALS: OptionName[] = ['tech', 'only', 'excludeif']
/** WORK is the library that a data set is in when none is named. */
const WORK_LIBRARY = /^work\.(?!csv$|txt$|xlsx?$)(?=\w+$)/i

function takeName(scanner: Scanner, previous: OptionName | undefined): OptionName {
  const { line } = scanner
  const word = scanner.take(/[^\s=,();/]{1,100}/y)?.[0] ?? scanner.next()
  scanner.skipSpace()
  if (!scanner.take(/=/y)) {
    const hint = previous ? ` If it belongs to ${previous}, put that value in quotes: a comma ends a bare value.` : ''
    throw scanner.error(`"${word}" is not of the form option=value.${hint}`, line)
  }
  const name = word.toLowerCase()
  if (isOptionName(name)) return name
  throw scanner.error(`There is no option "${word}". The nearest is "${nearest(name, OPTION_NAMES)}".`, line)
}

function takeOptionValue(scanner: Scanner, variables: Variables, name: OptionName): string {
  const { line } = scanner
  const { text, written } = takeValue(scanner, variables, VALUE_ENDS)
  const isQuoted = text !== written
  if (isQuoted) return text
  const mayHaveEquals = HAS_EQUALS.includes(name) && !/^['"‘“]/.test(text)
  const nextOption = mayHaveEquals ? null : OPTION_IN_VALUE.exec(text)
  if (nextOption) throw scanner.error(`A comma is missing between ${name} and ${nextOption[1]}.`, line)
  return name === 'dsname' || name === 'tbpe' ? text.replace(WORK_LIBRARY, '') : text
}

function takeOptions(scanner: Scanner, variables: Variables): { values: OptionValues; lines: Map<string, number> } {
  const start = scanner.line
  const values: OptionValues = {}
  const lines = new Map<OptionName, number>()
  let name: OptionName | undefined
  for (;;) {
    do scanner.skipSpace()
    while (scanner.take(/,/y))
    if (scanner.take(/\)/y)) return { values, lines }
    if (scanner.isAtEnd || scanner.peek(/;/y))
      throw scanner.error('This call of %metadas is never closed with a parenthesis.', start)
    const { line } = scanner
    name = takeName(scanner, name)
    const value = takeOptionValue(scanner, variables, name)
    const isList = OPTION_SPECS[name].kind === 'list'
    if (lines.has(name) && !isList) throw scanner.error(`${name} is given twice in one call. Keep one.`, line)
    lines.set(name, line)
    if (value === '') continue
    if (isList) ((values[name] ??= []) as string[]).push(value)
    else values[name] = value
  }
}

/** Reads a call from just after its opening parenthesis, and checks all that can be checked without the data. */
export function takeCall(scanner: Scanner, variables: Variables, line: number): MacroCall {
  const { values: given, lines } = takeOptions(scanner, variables)
  const values = given.defaults === undefined ? { ...OF_A_CALL, ...given } : given
  const problems = readOptions(values).problems.map(({ option, message }) =>
    scanner.placed(message, lines.get(option) ?? line),
  )
  if (problems.length > 0) throw new InputError('bad-program', problems.join('\n'))
  return { line, values, notes: [] }
}
