// Writes docs/options.md from the options' own definitions: `node scripts/options-page.ts`.
import { writeFileSync } from 'node:fs'
import { format } from 'prettier'
import { OPTION_SPECS } from '../src/analysis/options/options.ts'
import type { OptionSpec } from '../src/analysis/options/spec.ts'
import { groupBy } from '../src/common/group-by.ts'
import { capitalised } from '../src/document/format.ts'

const INTRODUCTION = `# Options

An option has the same name in the wizard, in a \`%metadas\` call and on the [command line](scripting/command-line.md), where it is
written \`--name value\`. Names and listed values take any letter case. The default is in bold, and a star marks an option
that the macro lacks. An option that is changed from its default, and can have no effect, draws a warning.`

function valuesOf({ kind, choices, default: fallback }: OptionSpec): string {
  const shown = (value: string): string => (value === fallback ? `**\`${value}\`**` : `\`${value}\``)
  if (kind === 'flag') return ['y', 'n'].map(shown).join(', ')
  if (choices) return Object.keys(choices).map(shown).join(', ')
  return fallback === undefined ? '' : shown(fallback)
}

/** The five levels' starting values are one row. */
function rowOf(name: string, spec: OptionSpec): string[] {
  const [, stem, level] = /^(c[a-z]+)([1-5])$/.exec(name) ?? []
  if (stem && level !== '1') return []
  const names = stem ? `\`${name}\` to \`${stem}5\`` : `\`${name}\`${spec.origin === 'own' ? ' \\*' : ''}`
  const help = stem ? spec.help.replace("covariate level 1's", "each covariate level's") : spec.help
  const meaning = /^(p[2-5]|c[a-z]+1)$/.test(name) ? help.replace(/: a number.*/, '.') : help
  return [`| ${names} | ${valuesOf(spec)} | ${meaning.replaceAll('_metadas_', '`_metadas_`').replaceAll('|', '\\|')} |`]
}

export function optionsPage(): Promise<string> {
  const groups = groupBy(Object.entries<OptionSpec>(OPTION_SPECS), ([, spec]) => spec.group)
  const sections = [...groups].map(([group, specs]) => {
    const rows = specs.flatMap(([name, spec]) => rowOf(name, spec))
    return [`## ${capitalised(group)}\n`, '| Option | Values | Meaning |', '|---|---|---|', ...rows].join('\n')
  })
  return format([INTRODUCTION, ...sections].join('\n\n'), { parser: 'markdown' })
}

if (import.meta.main) writeFileSync('docs/options.md', await optionsPage())
