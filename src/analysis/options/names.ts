import { OPTION_SPECS } from './specs.ts'

export type OptionName = keyof typeof OPTION_SPECS

export const OPTION_NAMES = Object.keys(OPTION_SPECS) as OptionName[]

/** Options as people write them: text, or a list of texts for a repeatable one. Absent or empty means the default. */
export type OptionValues = { [Name in OptionName]?: string | string[] }

export function isOptionName(name: string): name is OptionName {
  return Object.hasOwn(OPTION_SPECS, name)
}
