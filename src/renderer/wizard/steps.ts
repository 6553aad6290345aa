import { isOptionName, namesIn, OPTION_NAMES, OPTION_SPECS } from '../../analysis/options/options.ts'
import type { OptionGroup, OptionName, OptionValues } from '../../analysis/options/spec.ts'

export const STEPS = { data: 'Data', question: 'Question', studies: 'Studies', check: 'Check and run' }
export type Step = keyof typeof STEPS

/** Where an option is set. What no earlier step asks for is under the last step's fold. */
export function stepOf(option: string): Step {
  if (!isOptionName(option)) return 'check'
  if (OPTION_SPECS[option].place === 'card') return 'question'
  const { group } = OPTION_SPECS[option]
  return group === 'data' || group === 'studies' ? group : 'check'
}

/** A group's options, but for those that its step lays out itself, or a card asks for. */
export function optionsOf(group: OptionGroup): OptionName[] {
  return namesIn(group).filter((name) => !OPTION_SPECS[name].place)
}

/** `changes`, and the options that they make void. */
export function withDependants(values: OptionValues, changes: OptionValues): OptionValues {
  const changed = OPTION_NAMES.filter((name) => name in changes && (changes[name] ?? '') !== (values[name] ?? ''))
  const voided = OPTION_NAMES.filter((name) => changed.some((other) => OPTION_SPECS[name].restsOn?.includes(other)))
  return { ...Object.fromEntries(voided.map((name) => [name, ''])), ...changes }
}
