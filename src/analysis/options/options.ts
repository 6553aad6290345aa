/** Every option in one table, and the reading of the user's text by it. */
import { groupBy } from '../../common/group-by.ts'
import { InputError } from '../../common/input-error.ts'
import { type Entry, warning } from '../../common/log.ts'
import { nearest } from '../../common/nearest.ts'
import { joined } from '../../common/wording.ts'
import { CURVE_OPTIONS } from './curves.ts'
import { DATA_OPTIONS, STUDY_OPTIONS } from './data.ts'
import { BadValue } from './fields.ts'
import { FITTING_OPTIONS } from './fitting.ts'
import { COVARIATE_OPTIONS, MODEL_OPTIONS } from './model.ts'
import { FILE_OPTIONS, OUTPUT_OPTIONS } from './output.ts'
import { BAYES_OPTIONS } from './priors.ts'
import { REFERENCE_OPTIONS } from './reference.ts'
import { SECTION_OPTIONS } from './sections.ts'
import type { OptionEntry, OptionGroup, OptionName, Options, OptionSpec, OptionValues, Parsed, Reason } from './spec.ts'
import { ignoredWithThresholds, THRESHOLD_OPTIONS } from './thresholds.ts'

function inGroup<Entries extends Record<string, OptionEntry>>(
  group: OptionGroup,
  entries: Entries,
): { [Name in keyof Entries]: OptionSpec<Parsed<Entries>[Name]> } {
  const specs = Object.entries(entries).map(([name, entry]) => {
    // So that no entry need know of the model that does without it.
    const idle = (options: Options): Reason => ignoredWithThresholds(name, options) ?? entry.idle?.(options) ?? null
    return [name, { ...entry, group, idle }]
  })
  return Object.fromEntries(specs)
}

export const OPTION_SPECS = {
  ...inGroup('data', DATA_OPTIONS),
  ...inGroup('studies', STUDY_OPTIONS),
  ...inGroup('model', { ...MODEL_OPTIONS, ...CURVE_OPTIONS, ...THRESHOLD_OPTIONS, ...REFERENCE_OPTIONS }),
  ...inGroup('covariate', COVARIATE_OPTIONS),
  ...inGroup('output', { ...SECTION_OPTIONS, ...OUTPUT_OPTIONS }),
  ...inGroup('files', FILE_OPTIONS),
  ...inGroup('advanced', { ...BAYES_OPTIONS, ...FITTING_OPTIONS }),
}

declare module './spec.ts' {
  interface Options extends Parsed<typeof OPTION_SPECS> {}
}

/** In the order of their groups. */
export const OPTION_NAMES = Object.keys(OPTION_SPECS) as OptionName[]

export function namesIn(group: OptionGroup): OptionName[] {
  return OPTION_NAMES.filter((name) => OPTION_SPECS[name].group === group)
}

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
  // An option that is left to `auto` may settle itself, as one that is left out does.
  const isOpen = (name: OptionName, by: OptionName): boolean =>
    !String(values[name] ?? '').trim() || (name === by && options[name] === 'auto')
  const lacking = OPTION_NAMES.flatMap((by) =>
    Object.entries(OPTION_SPECS[by].implies?.(options) ?? {}).filter(([name]) => isOpen(name as OptionName, by)),
  )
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

/** No option that was given is ignored without a word. */
export function idleOptions(options: Options, given: OptionValues): Entry[] {
  const idle = OPTION_NAMES.flatMap((name) => {
    const spec: OptionSpec = OPTION_SPECS[name]
    const isSet = given[name]?.length && String(options[name]) !== String(DEFAULT_OPTIONS[name])
    const reason = isSet && spec.idle?.(options)
    return reason ? [[name, reason]] : (spec.idlePieces?.(options) ?? [])
  })
  return [...groupBy(idle, ([, reason]) => reason)].map(([reason, pieces]) => {
    const [verb, pronoun] = pieces.length > 1 ? ['have', 'them'] : ['has', 'it']
    const message = `${joined(pieces.map(([name]) => name))} ${verb} no effect: ${reason}.`
    return warning('idle-option', message, `Remove ${pronoun} to silence this warning.`)
  })
}

/** The options, as written or as parsed, with each that names a file changed. */
export function withPaths<Values extends object>(values: Values, change: (path: string) => string): Values {
  const paths = Object.entries(values ?? {}).flatMap(([name, value]) =>
    isOptionName(name) && OPTION_SPECS[name].kind === 'path' && value && typeof value === 'string'
      ? [[name, change(value)]]
      : [],
  )
  return paths.length > 0 ? { ...values, ...Object.fromEntries(paths) } : values
}
