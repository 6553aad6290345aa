/** The one way by which an output reaches the disk. It never destroys bytes that we did not write, unless the user agrees. */
import { basename, dirname, join, parse } from 'node:path'
import { fixable, InputError } from '../../common/input-error.ts'
import { type Entry, errorEntry, note } from '../../common/log.ts'
import { realPath, statOf } from '../../common/node/same-file.ts'
import { makeFolder, writeFileAtomically, writeKeepingEarlier } from '../../common/node/write.ts'
import { abridged } from '../../common/wording.ts'
import { refuseToReplaceData, type Replacement } from '../../data/node/existing-data.ts'
import { holdsOthersWork, recordAsOurs } from '../files/own-outputs.ts'
import type { OutputFile } from './render.ts'
import { keptTablesIn, refuseInput, refuseReservedName } from './targets.ts'

/** A free name beside the file: `report (earlier).docx`, then `report (earlier 2).docx`. */
function earlierPath(path: string): string {
  const { dir, name, ext } = parse(realPath(path))
  for (let copy = 1; ; copy++) {
    const earlier = join(dir, `${name} (earlier${copy > 1 ? ` ${copy}` : ''})${ext}`)
    if (!statOf(earlier)) return earlier
  }
}

function notOurs(paths: string[]): string {
  const [was, has] = paths.length > 1 ? ['were', 'have'] : ['was', 'has']
  return `${abridged(paths)} ${has} been edited, or ${was} not written by DTA Companion.`
}

/**
 * The window's check before slow work. Data are refused. Other people's work gets the code `would-replace`, with the
 * question to ask, until the user has answered.
 */
export async function checkReplacing(targets: Replacement[], replace: boolean | undefined): Promise<void> {
  await refuseToReplaceData(targets)
  if (replace !== undefined) return
  const atRisk = targets
    .flatMap((target): Replacement[] =>
      target.kind === 'folder'
        ? keptTablesIn(target.path).map((name) => ({ path: join(target.path, name) }))
        : [target],
    )
    .filter(({ path, content }) => holdsOthersWork(path, content))
    .map(({ path }) => path)
  if (atRisk.length === 0) return
  const earlier = `"${basename(earlierPath(atRisk[0]))}"`
  const outcomes =
    atRisk.length > 1
      ? `If you keep both, each is renamed, as in ${earlier}. If you replace them, they are lost.`
      : `If you keep both, it is renamed ${earlier}. If you replace it, it is lost.`
  throw new InputError('would-replace', `${notOurs(atRisk)}\n\n${outcomes}`)
}

/**
 * Writes one output. If it is a folder of files, all are checked before the first is replaced. Unless `replace` is given,
 * a file that is not our own unedited output is first moved beside itself. Returns a note for each that was.
 */
export async function writeOutputs(files: OutputFile[], inputs: string[], replace = false): Promise<Entry[]> {
  for (const { path } of files) {
    refuseInput(path, inputs)
    refuseReservedName(path)
  }
  await refuseToReplaceData(files)
  recordAsOurs(files.map(({ content }) => content))
  const notes: Entry[] = []
  for (const { path, content, inFolder, isUnnamed } of files) {
    if (inFolder) makeFolder(dirname(path))
    if ((!replace || isUnnamed) && holdsOthersWork(path, content)) {
      const earlier = earlierPath(path)
      writeKeepingEarlier(path, content, earlier)
      notes.push(note('kept-earlier', `${notOurs([path])} It is kept as "${basename(earlier)}".`))
    } else writeFileAtomically(path, content)
  }
  return notes
}

/** After a fit, one file that cannot be saved must not cost the others: its error is added to `problems`. */
export async function tryToSave<Value>(problems: Entry[], save: () => Value | Promise<Value>): Promise<Value | null> {
  try {
    return await save()
  } catch (error) {
    problems.push(errorEntry(fixable(error)))
    return null
  }
}
