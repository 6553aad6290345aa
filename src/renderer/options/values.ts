import { OPTION_NAMES, OPTION_SPECS } from '../../analysis/options/options.ts'
import { listOf, type OptionGroup, type OptionName, type OptionValues } from '../../analysis/options/spec.ts'
import { abridged } from '../../common/wording.ts'

const MOST_LISTED = 3

/** `values` with `changes` laid over them. An empty change restores the default. */
export function withChanges(values: OptionValues, changes: OptionValues): OptionValues {
  return Object.fromEntries(Object.entries({ ...values, ...changes }).filter(([, value]) => value?.length))
}

/** The changes that restore the default of every option of a group. */
export function clearing(group: OptionGroup): OptionValues {
  return Object.fromEntries(OPTION_NAMES.filter((name) => OPTION_SPECS[name].group === group).map((name) => [name, '']))
}

export function textOf(values: OptionValues, name: OptionName): string {
  return listOf(values, name).join(', ')
}

/** The value in force, in the lower case in which choices and flags are defined. */
export function choiceOf(values: OptionValues, name: OptionName): string {
  return (textOf(values, name).trim() || (OPTION_SPECS[name].default ?? '')).toLowerCase()
}

export function isOn(values: OptionValues, name: OptionName): boolean {
  return choiceOf(values, name).startsWith('y')
}

/** An option's value in plain words. */
export function describeValue(values: OptionValues, name: OptionName, most = MOST_LISTED): string {
  const { kind, choices, default: fallback } = OPTION_SPECS[name]
  if (kind === 'flag') return isOn(values, name) ? 'Yes' : 'No'
  if (kind === 'list') return abridged(listOf(values, name), most) || 'None'
  return choices?.[choiceOf(values, name)] ?? (textOf(values, name) || (fallback ?? 'Not set'))
}

/** The list without `item` if it was there, and with it if it was not. */
export function toggled<Item>(list: readonly Item[], item: Item): Item[] {
  return list.includes(item) ? list.filter((other) => other !== item) : [...list, item]
}

/** The options that two sets of values set differently. A default that is spelt out is no difference. */
export function differingOptions(one: OptionValues, other: OptionValues): OptionName[] {
  return OPTION_NAMES.filter((name) => describeValue(one, name, Infinity) !== describeValue(other, name, Infinity))
}
