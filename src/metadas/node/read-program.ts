/** Reads a SAS program, and makes the paths in it suit this computer. */
import { readdirSync } from 'node:fs'
import { basename, dirname, isAbsolute, join, parse, resolve, sep, win32 } from 'node:path'
import { OPTION_NAMES, OPTION_SPECS } from '../../analysis/options/options.ts'
import { type OptionName } from '../../analysis/options/spec.ts'
import { note } from '../../common/log.ts'
import { findLabel } from '../../common/nearest.ts'
import { isAddress } from '../../common/node/opener.ts'
import { statOf } from '../../common/node/same-file.ts'
import { decodeText } from '../../data/node/decode.ts'
import { readBytes } from '../../data/node/read-bytes.ts'
import type { MacroCall } from '../calls/call.ts'
import { parseProgram } from '../calls/program.ts'

const INPUTS = OPTION_NAMES.filter((name) => OPTION_SPECS[name].file?.mode === 'open')
const OUTPUTS = OPTION_NAMES.filter((name) => OPTION_SPECS[name].file?.mode === 'save')

/** The path as this system would take it, or null if it is another system's. */
function localPath(written: string, folder: string): string | null {
  const isForeign = sep === '/' && /^([a-z]:|\\)/i.test(written)
  return isForeign ? null : resolve(folder, written.replaceAll('\\', sep))
}

/** Windows ignores letter case, so programs that were written there often have it wrong. */
function fileIn(folder: string, name: string): string | null {
  try {
    const names = readdirSync(folder)
    const normalised = names.map((own) => own.normalize())
    const found = findLabel(name.normalize(), normalised)
    return found < 0 ? null : join(folder, names[found])
  } catch {
    return null
  }
}

function placeInput(call: MacroCall, option: OptionName, written: string, folder: string): void {
  if (option === 'revman' && isAddress(written)) return
  const local = localPath(written, folder)
  const asWritten = local && (statOf(local) ? local : fileIn(dirname(local), basename(local)))
  const found = asWritten ?? fileIn(folder, win32.basename(written))
  // Without a file of that name, tbpe is a data set in the project.
  if (found || option !== 'tbpe') call.values[option] = found ?? local ?? written
  if (asWritten || !found) return
  const message = `${option}: ${written} is not on this computer, so the file of that name beside the program was used: ${found}.`
  call.notes.push(note('path-moved', message))
}

/** `moved` has the first path that was sent to each place, so that two outputs are never made into one. */
function placeOutput(
  call: MacroCall,
  option: OptionName,
  written: string,
  folder: string,
  moved: Map<string, string>,
): void {
  const local = localPath(written, folder)
  if (local && statOf(dirname(local))?.isDirectory()) {
    call.values[option] = local
    return
  }
  const { name, ext } = parse(win32.basename(written))
  let path = join(folder, name + ext)
  for (let copy = 2; (moved.get(path.toLowerCase()) ?? written) !== written; copy++)
    path = join(folder, `${name} (${copy})${ext}`)
  moved.set(path.toLowerCase(), written)
  call.values[option] = path
  const message = `${option}: the folder of ${written} is not on this computer, so the file goes beside the program: ${path}.`
  call.notes.push(note('path-moved', message))
}

function withLocalPaths(calls: MacroCall[], folder: string): MacroCall[] {
  const moved = new Map<string, string>()
  for (const call of calls) {
    for (const option of [...INPUTS, ...OUTPUTS]) {
      const written = call.values[option]
      if (typeof written !== 'string') continue
      if (INPUTS.includes(option)) placeInput(call, option, written, folder)
      else placeOutput(call, option, written, folder, moved)
    }
  }
  return calls
}

/** A pasted program has no folder to look in or write to, so only the outputs whose folders exist are kept. */
function withoutLostOutputs(call: MacroCall): MacroCall {
  for (const option of OUTPUTS) {
    const written = call.values[option]
    if (typeof written !== 'string' || (isAbsolute(written) && statOf(dirname(written))?.isDirectory())) continue
    delete call.values[option]
    const message = `${option}: the folder of ${written} is not on this computer, so that file will not be written.`
    call.notes.push(note('path-dropped', message, 'Choose where it goes in the Output step.'))
  }
  return call
}

/** The calls of a program in a file, whose folder is where relative paths start, or of a pasted one. */
export async function readProgram(source: { path: string } | { text: string }): Promise<MacroCall[]> {
  if ('text' in source) return parseProgram(source.text, 'The program').map(withoutLostOutputs)
  const name = basename(source.path)
  const { text } = decodeText(await readBytes(source.path), name)
  return withLocalPaths(parseProgram(text, name), dirname(resolve(source.path)))
}
