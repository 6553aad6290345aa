/** Finds the %metadas calls in a SAS program. */
import { distance } from 'fastest-levenshtein'
import { InputError } from '../../common/input-error.ts'
import { warning } from '../../common/log.ts'
import { abridged } from '../../common/wording.ts'
import { type MacroCall, takeCall } from './call.ts'
import { Scanner } from './scanner.ts'
import { SkippedSteps } from './skipped-steps.ts'
import { takeValue, type Variables } from './values.ts'

/** Statements that change nothing in an analysis. */
const HARMLESS =
  /^(run|quit|options?|goptions|title\d*|footnote\d*|ods|dm|libname|filename|%inc|%include|%put|%global|%local)$/
const MACRO_LOGIC = /^%(if|then|else|do|end|goto)$/
const LONGEST_PROGRAM = 2_000_000
const LONGEST_STATEMENT = 5000
const MOST_CALLS = 1000

/** To the semicolon, but not past a call, which SAS expands wherever it stands. */
function skipStatement(scanner: Scanner): string {
  let text = ''
  while (!scanner.isAtEnd && !scanner.take(/;/y) && !scanner.peek(/%metadas\b/iy)) {
    // A quote that its line does not close is an apostrophe.
    text += scanner.skipComment()
      ? ' '
      : (scanner.take(/'[^'\n]{0,2000}'|"[^"\n]{0,2000}"|[^;%/'"]+/y)?.[0] ?? scanner.next())
  }
  return text.slice(0, LONGEST_STATEMENT)
}

function takeLet(scanner: Scanner, variables: Variables): void {
  const { line } = scanner
  scanner.skipSpace()
  const name = scanner.take(/([a-z_]\w*)\s*=/iy)?.[1]
  if (!name) throw scanner.error('%let needs the form %let NAME = VALUE;', line)
  const value = takeValue(scanner, variables, /;/y)
  if (!scanner.take(/;/y)) throw scanner.error(`%let ${name} is never closed with a semicolon.`, line)
  variables.set(name.toLowerCase(), value)
}

/** The macro's own source may stand before its calls. A call inside another macro would need SAS to run it. */
function skipDefinition(scanner: Scanner): string {
  let text = ''
  const start = scanner.line
  for (let depth = 1; depth > 0;) {
    if (scanner.isAtEnd) throw scanner.error('This %macro is never closed with %mend.', start)
    if (scanner.skipComment()) continue
    if (scanner.peek(/%metadas\s*\(/iy)) {
      throw scanner.error(
        'This call is inside a %macro of your own, which only SAS can run. Write each call out in full; %let can shorten them.',
      )
    }
    if (scanner.take(/%macro\b/iy)) depth++
    else if (scanner.take(/%mend\b/iy)) depth--
    else if (!scanner.take(/%\*[^;]*/y)) text += scanner.take(/[^%/]+/y)?.[0] ?? scanner.next()
  }
  skipStatement(scanner)
  return text
}

/** Passes over a statement that is not a call. Returns whether it might have mattered in SAS. */
function passOver(word: string, line: number, scanner: Scanner, variables: Variables, steps: SkippedSteps): boolean {
  if (MACRO_LOGIC.test(word))
    throw scanner.error(
      `${word} is not supported, so it is not known which calls would run. Keep only those that you want.`,
      line,
    )
  const isCall = scanner.peek(/\s*\(/y) !== null
  if (isCall && distance(word, '%metadas') <= 2)
    throw scanner.error(`There is no macro "${word}". The nearest is "%metadas".`, line)
  if (word === '%let') takeLet(scanner, variables)
  else if (word === '%macro') steps.define(skipDefinition(scanner))
  else {
    steps.add(word + skipStatement(scanner), line)
    if (/^(datalines|cards|lines)$/.test(word)) scanner.take(/[^;]*/y)
    return !HARMLESS.test(word)
  }
  return false
}

/** Every call, checked. A fault anywhere is an error that gives its line, before anything is run. */
export function parseProgram(text: string, name: string): MacroCall[] {
  if (text.length > LONGEST_PROGRAM) throw new InputError('too-large', `${name} is too long to be a SAS program.`)
  const scanner = new Scanner(text, name)
  const variables: Variables = new Map()
  const steps = new SkippedSteps(variables)
  const calls: MacroCall[] = []
  const notRun = new Set<number>()
  for (scanner.skipSpace(); !scanner.isAtEnd; scanner.skipSpace()) {
    if (scanner.take(/;|%?\*[^;]*/y)) continue
    const { line } = scanner
    const word = (scanner.take(/%?\w{1,100}/y)?.[0] ?? scanner.next()).toLowerCase()
    if (word !== '%metadas') {
      if (passOver(word, line, scanner, variables, steps)) notRun.add(line)
      continue
    }
    scanner.skipSpace()
    if (!scanner.take(/\(/y))
      throw scanner.error("%metadas needs its options in parentheses, as in %metadas(dtfile='data.csv');", line)
    if (calls.length === MOST_CALLS) throw scanner.error(`There are more than ${MOST_CALLS} calls. Split the program.`)
    const call = takeCall(scanner, variables, line)
    const input = steps.writtenInput(call.values)
    if (input) {
      const fault = `This call reads the ${input.kind} ${input.name}, which the step at line ${input.line} writes. Only SAS can run that step, so the call would get other data than you mean.`
      const cure =
        'Run the step in SAS, save its result as CSV, and remove it from the program. Or choose the rows in the call, with exclude, excludeif or only.'
      throw scanner.error(`${fault} ${cure}`, line)
    }
    if (notRun.size > 0) {
      const message = `${name} has other SAS statements before this call, which were not run: see line${notRun.size > 1 ? 's' : ''} ${abridged([...notRun])}.`
      call.notes.push(
        warning('sas-not-run', message, 'If they prepare the data, save their result as CSV and analyse that.'),
      )
    }
    calls.push(call)
  }
  if (calls.length > 0) return calls
  throw new InputError(
    'bad-program',
    `${name} has no %metadas(...) call outside its comments. A comment that begins with * runs to the next semicolon.`,
  )
}
