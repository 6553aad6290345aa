import { isOptionName, OPTION_NAMES, type OptionName } from '../../analysis/options/names.ts'
import { OPTION_SPECS, type OptionGroup } from '../../analysis/options/specs.ts'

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

/** A group's options but for those that its step lays out itself, so that a new option appears without more ado. */
export function optionsOf(group: OptionGroup, except: readonly OptionName[] = []): OptionName[] {
  return OPTION_NAMES.filter((name) => OPTION_SPECS[name].group === group && !except.includes(name))
}
