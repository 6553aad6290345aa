/** What one option's entry holds. The flags, the macro's calls, the wizard, the library and the manual all read it. */
import type { FileKindName } from '../../common/file-kinds.ts'
import type { Topic } from '../../document/types.ts'
import type { Field } from './fields.ts'

export type OptionGroup = 'data' | 'studies' | 'model' | 'covariate' | 'output' | 'files' | 'advanced'

/** Every option, parsed; null where it was not given and has no fixed default. options.ts fills it from the entries. */
// eslint-disable-next-line @typescript-eslint/no-empty-object-type
export interface Options {}

export type OptionName = keyof Options

/** Options as people write them: text, or a list of texts for a repeatable one. Absent or empty means the default. */
export type OptionValues = { [Name in OptionName]?: string | string[] }

export function listOf(values: OptionValues, name: OptionName): string[] {
  return [values[name] || []].flat()
}

export type Parsed<Specs> = { [Name in keyof Specs]: Specs[Name] extends Field<infer Value> ? Value : never }

/** Annotate a rule's result with this: `Options` comes from the entries, so TypeScript cannot infer it. */
export type Reason = string | null

export type Implied = Record<string, string> | null

interface Rules {
  /** The choices that the other options leave open. */
  allowed?(options: Options): readonly string[]
  /** Why it cannot be used with the other options. */
  conflict?(options: Options): Reason
  /** Values that it gives to other options, where the user has given them none. */
  implies?(options: Options): Implied
  /** Why it has no effect. It then draws a warning, and the wizard does not offer it. */
  idle?(options: Options): Reason
  /** The pieces of its value that have no effect, and why. */
  idlePieces?(options: Options): [piece: string, reason: string][]
  /** When one of these options changes, the wizard clears this one. */
  restsOn?: readonly string[]
  /** Laid out by the Data or Studies step itself, or asked for by a card. Otherwise it is a row of its step. */
  place?: 'own' | 'card'
  /** The codes of the refusals of the data that the wizard shows beside it. */
  fixes?: readonly string[]
  /** The tab that offers to switch it on, when a run lacks it. */
  tab?: Topic
  /** The file that it names. */
  file?: { mode: 'open' | 'save'; kind: FileKindName }
  /** Its type in the library, where its kind does not tell. */
  libraryType?: string
}

export interface OptionEntry<Value = unknown> extends Field<Value>, Rules {
  /** Whether the SAS macro has it. */
  origin: 'macro' | 'own'
  label: string
  help: string
}

export interface OptionSpec<Value = unknown> extends OptionEntry<Value> {
  group: OptionGroup
}

type Define = <Value>(field: Field<Value>, label: string, help: string, rules?: Rules) => OptionEntry<Value>

function definer(origin: OptionEntry['origin']): Define {
  return (field, label, help, rules) => ({ ...field, ...rules, origin, label, help })
}

export const macro = definer('macro')
export const own = definer('own')

export function withoutCovariate({ covariate }: Options): Reason {
  return covariate === null ? 'there is no covariate' : null
}
