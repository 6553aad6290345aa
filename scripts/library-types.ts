// Declares the library's options, each with the type and the help of its entry. tsc declares the rest.
import { mkdirSync, writeFileSync } from 'node:fs'
import { isForLibrary } from '../src/analysis/options/library-options.ts'
import { OPTION_NAMES, OPTION_SPECS } from '../src/analysis/options/options.ts'
import type { FieldKind } from '../src/analysis/options/fields.ts'
import type { OptionSpec } from '../src/analysis/options/spec.ts'

const TYPES: Partial<Record<FieldKind, string>> = {
  flag: 'boolean',
  number: 'number',
  numbers: 'number[]',
  list: 'string[]',
}

function typeOf({ libraryType, kind, choices = {} }: OptionSpec): string {
  const names = Object.keys(choices).map((name) => `'${name}'`)
  return libraryType ?? (kind === 'choice' ? names.join(' | ') : (TYPES[kind] ?? 'string'))
}

export function libraryOptionTypes(): string {
  const fields = OPTION_NAMES.filter((name) => isForLibrary(OPTION_SPECS[name])).map(
    (name) => `  /** ${OPTION_SPECS[name].help} */\n  ${name}?: ${typeOf(OPTION_SPECS[name])}\n`,
  )
  return `/** The options of \`dta run\`, under the same names and with the same defaults. */\nexport interface AnalysisOptions {\n${fields.join('')}}\n`
}

if (import.meta.main) {
  mkdirSync('out/types/analysis/options', { recursive: true })
  writeFileSync('out/types/analysis/options/library-options.d.ts', libraryOptionTypes())
}
