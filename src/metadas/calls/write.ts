/** Writes an analysis as text that runs it again. A value stays a value, whatever characters it has. */
import type { GroupDesign } from '../../analysis/answer/design.ts'
import { OPTION_NAMES, OPTION_SPECS } from '../../analysis/options/options.ts'
import { type OptionName, type OptionValues } from '../../analysis/options/spec.ts'
import { joined } from '../../common/wording.ts'
import { asCall } from './as-call.ts'
import { onOneLine } from './values.ts'

export type Shell = 'posix' | 'powershell'

/** The guide puts these in quotes, unless they are numbers. */
const QUOTED_IN_SAS: OptionName[] = ['dtfile', 'test', 'cvref', 'rfile', 'logfile', 'outfile', 'revman']
const NUMBER = /^-?\d+(\.\d+)?$/

/** Each option that is given, in the manual's order, and once for each of its values. */
function pairsOf(values: OptionValues): [OptionName, string][] {
  return OPTION_NAMES.flatMap((name) =>
    [values[name] ?? []]
      .flat()
      .map(onOneLine)
      .filter(Boolean)
      .map((value): [OptionName, string] => [name, value]),
  )
}

function forSas(name: OptionName, value: string): string {
  const isBare = QUOTED_IN_SAS.includes(name)
    ? NUMBER.test(value)
    : (name === 'tech' ? /^[\w .+=-]+$/ : /^(?!work\.)[\p{L}\d_ .+:-]+$/iu).test(value)
  return isBare ? value : `'${value.replaceAll("'", "''")}'`
}

export function writeMacroCall(values: OptionValues, designs: readonly GroupDesign[] = []): string {
  const options = pairsOf(asCall(values, designs)).map(([name, value]) => [name, forSas(name, value)] as const)
  const own = new Set(options.map(([name]) => name).filter((name) => OPTION_SPECS[name].origin === 'own'))
  const remark = own.size > 0 ? `/* For DTA Companion. The SAS macro does not have: ${joined([...own])}. */\n` : ''
  return `${remark}%metadas(${options.map(([name, value]) => `${name}=${value}`).join(',\n         ')});\nrun;\n`
}

function forShell(value: string, shell: Shell): string {
  if (shell === 'posix') return /^[\w./+:,-]+$/.test(value) ? value : `'${value.replaceAll("'", "'\\''")}'`
  // PowerShell ends a string at a curly quote too, and would rewrite a bare 0.10 or 1,2.
  return /^([a-z]\w*|[1-9]\d{0,8})$/i.test(value) ? value : `'${value.replace(/['‘’‚‛]/g, '$&$&')}'`
}

/** For sh, bash and zsh, or for PowerShell. Command Prompt has no quoting that keeps every value safe. */
export function writeCommand(values: OptionValues, shell: Shell): string {
  const words = pairsOf(values).flatMap(([name, value]) =>
    name === 'dtfile' && !value.startsWith('-') ? forShell(value, shell) : [`--${name}`, forShell(value, shell)],
  )
  return ['dta', 'run', ...words].join(' ')
}
