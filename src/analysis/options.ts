/** Every option in one table, and the reading of the user's text by it. */
import { groupBy } from '../common/group-by.ts'
import { InputError } from '../common/input-error.ts'
import { warning, type Entry } from '../common/log.ts'
import { nearest } from '../common/nearest.ts'
import { joined } from '../common/wording.ts'
import { DATA_OPTIONS } from './options/data.ts'
import { BadValue } from './options/fields.ts'
import { FITTING_OPTIONS } from './options/fitting.ts'
import { MODEL_OPTIONS } from './options/model.ts'
import { OUTPUT_OPTIONS } from './options/output.ts'
import { OPTION_GROUPS, type OptionSpec, type Reason } from './options/spec.ts'
import type { Part } from './part.ts'
import { ignoredBySoleMethod, PARTS } from './registry.ts'

type PartOptions<Parts> = Parts extends readonly [infer First, ...infer Rest]
  ? (First extends { options: infer Own } ? Own : unknown) & PartOptions<Rest>
  : unknown

const PART_OPTIONS: PartOptions<typeof PARTS> = Object.assign({}, ...PARTS.map((part: Part) => part.options))

/** So that no entry need know of the methods that do without it. */
function idleWhenIgnored<Specs extends Record<string, OptionSpec>>(specs: Specs): Specs {
  const entries = Object.entries(specs).map(([name, spec]) => {
    const idle = (options: Options): Reason => ignoredBySoleMethod(name, options) ?? spec.idle?.(options) ?? null
    return [name, { ...spec, idle }]
  })
  return Object.fromEntries(entries)
}

export const OPTION_SPECS = idleWhenIgnored({
  ...DATA_OPTIONS,
  ...MODEL_OPTIONS,
  ...PART_OPTIONS,
  ...OUTPUT_OPTIONS,
  ...FITTING_OPTIONS,
})

export type OptionName = keyof typeof OPTION_SPECS
type Parsed<Specs> = { [Name in keyof Specs]: Specs[Name] extends OptionSpec<infer Value> ? Value : never }

/** Every option, parsed; null where it was not given and has no fixed default. */
export interface Options extends Parsed<typeof OPTION_SPECS> {}

/** Options as people write them: text, or a list of texts for a repeatable one. Absent or empty means the default. */
export type OptionValues = { [Name in OptionName]?: string | string[] }

/** In the order of their groups. */
export const OPTION_NAMES = OPTION_GROUPS.flatMap((group) =>
  (Object.keys(OPTION_SPECS) as OptionName[]).filter((name) => OPTION_SPECS[name].group === group),
)

export function isOptionName(name: string): name is OptionName {
  return Object.hasOwn(OPTION_SPECS, name)
}

export interface OptionProblem {
  /** As written; it may be no option at all. */
  option: string
  message: string
}

/** The options, with the default for any that cannot be read, and all that can be known to be wrong without the data. */
export function readOptions(values: OptionValues): { options: Options; problems: OptionProblem[] } {
  const problems = Object.keys(values)
    .filter((name) => !isOptionName(name))
    .map((option) => ({
      option,
      message: `There is no option "${option}". The nearest is "${nearest(option, OPTION_NAMES)}".`,
    }))
  const read = (option: OptionName): unknown => {
    try {
      return OPTION_SPECS[option].parse(values[option])
    } catch (error) {
      if (!(error instanceof BadValue)) throw error
      problems.push({ option, message: `${option}="${values[option]}" ${error.message}` })
      return OPTION_SPECS[option].parse(undefined)
    }
  }
  const options = Object.fromEntries(OPTION_NAMES.map((name) => [name, read(name)])) as unknown as Options
  if (problems.length > 0) return { options, problems }
  const implied = OPTION_NAMES.flatMap((name) => Object.entries(OPTION_SPECS[name].implies?.(options) ?? {}))
  const lacking = implied.filter(([name]) => !String(values[name as OptionName] ?? '').trim())
  if (lacking.length > 0) return readOptions({ ...values, ...Object.fromEntries(lacking) })
  for (const option of OPTION_NAMES) {
    const message = OPTION_SPECS[option].conflict?.(options)
    if (message) problems.push({ option, message })
  }
  return { options, problems }
}

export function parseOptions(values: OptionValues): Options {
  const { options, problems } = readOptions(values)
  if (problems.length === 0) return options
  throw new InputError('bad-option', problems.map((problem) => problem.message).join('\n'))
}

export const DEFAULT_OPTIONS = parseOptions({})

/** No option is ignored without a word. */
export function idleOptions(options: Options): Entry[] {
  const idle = OPTION_NAMES.flatMap((name) => {
    const spec: OptionSpec = OPTION_SPECS[name]
    const reason = String(options[name]) !== String(DEFAULT_OPTIONS[name]) && spec.idle?.(options)
    return reason ? [[name, reason]] : (spec.idlePieces?.(options) ?? [])
  })
  return [...groupBy(idle, ([, reason]) => reason)].map(([reason, pieces]) => {
    const [verb, pronoun] = pieces.length > 1 ? ['have', 'them'] : ['has', 'it']
    const message = `${joined(pieces.map(([name]) => name))} ${verb} no effect: ${reason}.`
    return warning('idle-option', message, `Remove ${pronoun} to silence this warning.`)
  })
}
