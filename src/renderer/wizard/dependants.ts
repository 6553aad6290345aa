import type { OptionName, OptionValues } from '../../analysis/options/names.ts'
import { ROLES } from '../../data/reading.ts'

/** Options whose values mean nothing once another has changed. */
const DEPENDANTS: Partial<Record<OptionName, readonly OptionName[]>> = {
  sheet: ['headerrow', ...ROLES],
  method: ['structure', 'cveffect'],
  covariate: ['cvtype', 'cvref', 'cvat', 'pairedonly'],
  cvtype: ['cvref', 'cvat', 'pairedonly'],
}

/** `changes`, and the options that they make void. */
export function withDependants(values: OptionValues, changes: OptionValues): OptionValues {
  const changed = (Object.keys(changes) as OptionName[]).filter(
    (name) => (changes[name] ?? '') !== (values[name] ?? ''),
  )
  const voided = changed.flatMap((name) => DEPENDANTS[name] ?? [])
  return { ...Object.fromEntries(voided.map((name) => [name, ''])), ...changes }
}
