import { type Command, Option } from 'commander'
import { isOptionName, OPTION_NAMES, OPTION_SPECS } from '../analysis/options/options.ts'
import type { OptionName, OptionSpec, OptionValues } from '../analysis/options/spec.ts'
import { InputError } from '../common/input-error.ts'
import { capitalised } from '../document/format.ts'

/** Repeats are all kept, so that the options' own check can refuse them where one value is wanted. */
function collect(value: string, earlier: string | string[] | undefined): string | string[] {
  return earlier === undefined ? value : [earlier, value].flat()
}

function toFlag(name: OptionName): Option {
  const spec: OptionSpec = OPTION_SPECS[name]
  const placeholder = spec.kind === 'flag' ? 'y|n' : spec.kind === 'list' ? 'text' : spec.kind
  const choices = spec.kind === 'choice' ? ` One of: ${Object.keys(spec.choices ?? {}).join(', ')}.` : ''
  const fallback = spec.default === undefined ? '' : ` Default: ${spec.default}.`
  return new Option(`--${name} <${placeholder}>`, spec.help + choices + fallback)
    .helpGroup(`${capitalised(spec.group)}:`)
    .argParser(collect)
}

export function addOptions(command: Command, names: readonly OptionName[] = OPTION_NAMES): Command {
  for (const name of names) command.addOption(toFlag(name))
  return command
}

/** The options given to `command`, with `file` as dtfile. */
export function optionValues(command: Command, file?: string): OptionValues {
  const values: OptionValues = Object.fromEntries(Object.entries(command.opts()).filter(([name]) => isOptionName(name)))
  if (file === undefined) return values
  if (values.dtfile !== undefined) {
    throw new InputError('usage', `The data file is given twice: "${file}" and --dtfile "${values.dtfile}". Keep one.`)
  }
  return { dtfile: file, ...values }
}
