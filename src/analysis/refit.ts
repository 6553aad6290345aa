import type { Alternative } from '../engine/results.ts'
import type { OptionValues } from './options/names.ts'
import type { Options } from './options/parse.ts'
import { OPTION_SPECS } from './options/specs.ts'

/** Starting values name one model's parameters, and mean nothing to another. */
const NO_STARTS: OptionValues = Object.fromEntries(
  Object.keys(OPTION_SPECS)
    .filter((name) => /^(p\d|cspa\d|cset\d|cpb\d|tbpe)$/.test(name))
    .map((name) => [name, '']),
)

/** The options that, laid over a run's own, fit this alternative. An empty text restores a default. */
export function refitOptions(
  options: Options,
  { model, structure }: Pick<Alternative, 'model' | 'structure'>,
): OptionValues {
  const method = model === 'hsroc' ? 'h' : 'b'
  const given = Object.entries(NO_STARTS).filter(([name]) => options[name as keyof Options] !== null)
  const changes: OptionValues = { ...Object.fromEntries(given), structure }
  if (method !== options.method) return { ...changes, method, cveffect: '' }
  if (structure.startsWith('symmetric') && options.cveffect?.includes('b')) {
    return { ...changes, cveffect: options.cveffect.replace('b', '') }
  }
  return changes
}
