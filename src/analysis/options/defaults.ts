/** The macro's defaults, for those who must repeat its numbers. */
import { choice } from './fields.ts'
import { type Implied, own, type Parsed } from './spec.ts'

const OF_THE_MACRO = { method: 'h', limits: 'standard', cvvariances: 'shared', accept: 'all' }

export const DEFAULTS_OPTION = {
  defaults: own(
    'model',
    choice({ own: "DTA Companion's", metadas: "The MetaDAS macro's" }, 'own'),
    'Defaults',
    "With metadas, what is left out takes the macro's default, to repeat its output or a published analysis.",
    { implies: ({ defaults }): Implied => (defaults === 'metadas' ? OF_THE_MACRO : null) },
  ),
}

declare module './spec.ts' {
  interface Options extends Parsed<typeof DEFAULTS_OPTION> {}
}
