/** What the steps of a SAS program that we do not run would write. A call that reads it would get the wrong data. */
import type { OptionValues } from '../../analysis/options/spec.ts'
import type { Variables } from './values.ts'

interface Target {
  kind: 'file' | 'data set'
  /** In lower case. It may hold a macro variable whose value we do not know. */
  name: string
  line: number
}

const VALUE = String.raw`('[^']*'|"[^"]*"|[^\s(),;/'"=]+)`
const FILES = new RegExp(String.raw`(?:\b(?:outfile|csvfile|file|body)\s*=|^file\s)\s*${VALUE}`, 'g')
const DATA_SETS = new RegExp(
  String.raw`(?:\b(?:out|base)\s*=|^(?:create (?:table|view)|alter table|insert into|delete from|update|modify) )\s*${VALUE}`,
  'g',
)
const SORTED_IN_PLACE = new RegExp(String.raw`^proc sort\b(?!.*\bout\s*=).*?\bdata\s*=\s*${VALUE}`, 'g')
const REFERENCE = /^(?:filename|libname) (\w+) [^'"]*('[^']*'|"[^"]*")/
const SHELL_COMMAND = /^(x|systask|%sysexec|call system)\b/

function unquoted(text: string): string {
  return text.replace(/^['"]|['"]$/g, '')
}

function found(statement: string, pattern: RegExp): string[] {
  return [...statement.matchAll(pattern)].map((match) => unquoted(match[1]))
}

function wordsOf(text: string): string[] {
  return text.split(/[\s,;()='"<>|]+/).filter(Boolean)
}

function dataSetsOf(statement: string): string[] {
  if (/^data (?!=)/.test(statement)) return wordsOf(statement.replace(/\((?:[^()]|\([^()]*\))*\)|\/.*/g, ' ')).slice(1)
  if (/^(change|exchange|ods output) /.test(statement)) return found(statement, /=\s*([\w.&]+)/g)
  return [...found(statement, DATA_SETS), ...found(statement, SORTED_IN_PLACE)]
}

function isNamed(pattern: string, name: string): boolean {
  const pieces = pattern.split(/&+\w+\.?/)
  if (pieces.length === 1) return pattern === name
  return name.startsWith(pieces[0]) && name.endsWith(pieces[pieces.length - 1])
}

/** SAS starts a relative path where it was started, which we do not know; so only two full paths can be told apart. */
function isSameFile(written: string, read: string): boolean {
  const [first, second] = [written, read].map((path) => path.split(/[\\/]+/))
  const areFull = [written, read].every((path) => /^([a-z]:|[\\/])/.test(path))
  return areFull ? isNamed(first.join('/'), second.join('/')) : isNamed(first.at(-1) ?? '', second.at(-1) ?? '')
}

export class SkippedSteps {
  private readonly targets: Target[] = []
  /** The paths of filename and libname statements. */
  private readonly references = new Map<string, string>()
  private readonly macros = new Map<string, string[]>()
  private readonly variables: Variables

  constructor(variables: Variables) {
    this.variables = variables
  }

  /** `text` follows the word %macro. Its steps count once the macro is used. */
  define(text: string): void {
    const name = /\w+/.exec(text)?.[0].toLowerCase()
    this.macros.set(`%${name}`, text.split(';').slice(1))
  }

  add(text: string, line: number): void {
    const statement = this.expanded(text)
    const [word, ...given] = wordsOf(statement)
    this.targets.push(...this.targetsOf(statement, line))
    for (const target of (this.macros.get(word) ?? []).flatMap((own) => this.targetsOf(this.expanded(own), line))) {
      // A name that is one of the macro's parameters may be any of the values given to it.
      const names = /^&\w+\.?$/.test(target.name) ? given : [target.name]
      this.targets.push(...names.map((name) => ({ ...target, name })))
    }
  }

  /** The first of a call's inputs that a step before it writes. */
  writtenInput({ dtfile, dsname, tbpe, import: fromFile }: OptionValues): Target | undefined {
    const isFromFile = !/^n/i.test(String(fromFile))
    const inputs = {
      file: [isFromFile ? dtfile : undefined, tbpe],
      'data set': [isFromFile ? undefined : dsname, tbpe],
    }
    for (const target of this.targets) {
      const isSame = target.kind === 'file' ? isSameFile : isNamed
      const name = inputs[target.kind].find(
        (input) => typeof input === 'string' && isSame(target.name, input.toLowerCase()),
      )
      if (name) return { ...target, name: String(name) }
    }
    return undefined
  }

  private expanded(text: string): string {
    return text
      .replace(/&(\w+)\.?/g, (whole, name: string) => this.variables.get(name.toLowerCase())?.written ?? whole)
      .replace(/\s+/g, ' ')
      .trim()
      .toLowerCase()
  }

  private targetsOf(statement: string, line: number): Target[] {
    const [, reference, path] = REFERENCE.exec(statement) ?? []
    if (reference) this.references.set(reference, unquoted(path))
    const dataSets = dataSetsOf(statement).map((name) => name.replace(/^work\./, ''))
    const files = [
      ...(SHELL_COMMAND.test(statement) ? wordsOf(statement) : found(statement, FILES)).map(
        (name) => this.references.get(name) ?? name,
      ),
      // A library can be a workbook.
      ...dataSets.flatMap((name) => (name.includes('.') && this.references.get(name.split('.')[0])) || []),
    ]
    return [
      ...dataSets.map((name): Target => ({ kind: 'data set', name, line })),
      ...files.map((name): Target => ({ kind: 'file', name, line })),
    ]
  }
}
