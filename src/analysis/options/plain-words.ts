/** Messages name options as the command line writes them. The window and the manuscript name them by their labels. */
import { isOptionName, OPTION_SPECS } from './options.ts'
import type { OptionName } from './spec.ts'

/** Names that are ordinary words too, and so count as an option's only beside a value or alone in brackets. */
const ORDINARY_WORDS = new Set(
  `accept adjust commonest covariate debug decimal defaults diseased encoding exclude grade healthy import influence
  interaction limits method only paper positive predict prevalence quality reference report revman sections seed separator
  sheet start structure subject tables test threshold tp fp fn tn`.split(/\s+/),
)

const QUOTED = '"[^"]*"'
const VALUE = `${QUOTED}|[\\w.,+-]*\\w`
const MENTION = new RegExp(
  `--(\\w+)(?: (${VALUE}))?|(?<![\\w./\\\\-])(\\w+)=(${VALUE})|\\((\\w+)\\)|${QUOTED}|[\\w./\\\\-]*\\w`,
  'g',
)

function label(name: OptionName): string {
  return `“${OPTION_SPECS[name].label}”`
}

/** Null if the option takes no such value. */
function setting(name: OptionName, written: string): string | null {
  const { kind, choices } = OPTION_SPECS[name]
  const value = written.replace(/^"|"$/g, '')
  const words = kind === 'flag' ? { y: 'on', n: 'off' }[value] : kind === 'choice' ? choices?.[value] : value
  return words === undefined ? null : `${label(name)}: ${kind === 'flag' ? words : `“${words}”`}`
}

/** What stands in quotation marks is the user's own text, and stays as it is. */
export function inPlainWords(message: string): string {
  const labelled = message.replace(/(?<=, which )\w+(?= asks for\.)/, (name) =>
    isOptionName(name) ? label(name) : name,
  )
  return labelled.replace(MENTION, (whole, flag = '', after?: string, name = '', value = '', bracketed = '') => {
    if (isOptionName(flag)) {
      const isValue = after !== undefined && (OPTION_SPECS[flag].choices !== undefined || !/^[a-z]+$/.test(after))
      return (isValue && setting(flag, after)) || [label(flag), after].join(' ').trim()
    }
    if (isOptionName(name)) return setting(name, value) ?? whole
    if (isOptionName(bracketed)) return `(under ${label(bracketed)})`
    return isOptionName(whole) && !ORDINARY_WORDS.has(whole) && !/^p\d$/.test(whole) ? label(whole) : whole
  })
}
