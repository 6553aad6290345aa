import { isOptionName, OPTION_NAMES, OPTION_SPECS, type OptionName, type OptionValues } from '../../analysis/options.ts'
import type { OptionGroup, OptionSpec } from '../../analysis/options/spec.ts'

export const STEPS = {
  data: 'Data',
  studies: 'Studies',
  model: 'Model',
  covariate: 'Covariate',
  output: 'Output',
  review: 'Review',
}
export type Step = keyof typeof STEPS

export function stepOf(option: string): Step {
  if (!isOptionName(option)) return 'review'
  const { group } = OPTION_SPECS[option]
  return group === 'advanced' ? 'model' : group === 'files' ? 'output' : group
}

/** A group's options that have this place in their step: by default, a row of it. */
export function optionsOf(group: OptionGroup, place?: OptionSpec['place']): OptionName[] {
  return OPTION_NAMES.filter((name) => OPTION_SPECS[name].group === group && OPTION_SPECS[name].place === place)
}

/** `changes`, and the options that they make void. */
export function withDependants(values: OptionValues, changes: OptionValues): OptionValues {
  const changed = OPTION_NAMES.filter((name) => name in changes && (changes[name] ?? '') !== (values[name] ?? ''))
  const voided = OPTION_NAMES.filter((name) => changed.some((other) => OPTION_SPECS[name].restsOn?.includes(other)))
  return { ...Object.fromEntries(voided.map((name) => [name, ''])), ...changes }
}
