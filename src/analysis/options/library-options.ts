import { InputError } from '../../common/input-error.ts'
import { isOptionName, OPTION_SPECS } from './options.ts'
import { type OptionName, type OptionValues } from './spec.ts'
import type { OptionSpec } from './spec.ts'

/** The options as a program gives them. The build declares each one's own type, from its entry (scripts/library-types.ts). */
export type AnalysisOptions = { [Name in OptionName]?: string | number | boolean | string[] | number[] }

export function isForLibrary(spec: OptionSpec): boolean {
  return spec === OPTION_SPECS.roundcounts || (spec.group !== 'data' && spec.file === undefined)
}

function toText(name: OptionName, value: unknown): string | string[] {
  if (typeof value === 'boolean') return value ? 'y' : 'n'
  return Array.isArray(value) && OPTION_SPECS[name].kind === 'list' ? value.map(String) : String(value)
}

export function toValues(options: AnalysisOptions): OptionValues {
  const given = Object.entries(options).filter(([, value]) => value != null)
  const values = given.map(([name, value]) => {
    // An unknown name is left for the options' own check, which gives the nearest.
    if (!isOptionName(name)) return [name, value]
    if (!isForLibrary(OPTION_SPECS[name])) {
      throw new InputError('bad-option', `${name} is about files, which the library does not touch. Use dta run.`)
    }
    return [name, toText(name, value)]
  })
  return Object.fromEntries(values)
}
