import { dirname } from 'node:path'
import { InputError } from '../../common/input-error.ts'
import type { Entry } from '../../common/log.ts'
import { makeFolder, writeFileAtomically } from '../../common/node/write.ts'
import { refuseToReplaceData } from '../../data/node/existing-data.ts'
import type { OutputFile } from './render.ts'
import { refuseInput, refuseReservedName } from './targets.ts'

/** Writes one output. If it is a folder of files, all are checked before the first is replaced. */
export async function writeOutputs(files: OutputFile[], inputs: string[]): Promise<void> {
  for (const { path } of files) {
    refuseInput(path, inputs)
    refuseReservedName(path)
  }
  await refuseToReplaceData(files)
  for (const { path, content, inFolder } of files) {
    if (inFolder) makeFolder(dirname(path))
    writeFileAtomically(path, content)
  }
}

/** After a fit, one file that cannot be saved must not cost the others: its error is added to `problems`. */
export async function tryToSave<Value>(problems: Entry[], save: () => Value | Promise<Value>): Promise<Value | null> {
  try {
    return await save()
  } catch (error) {
    if (!(error instanceof InputError)) throw error
    problems.push({ level: 'error', code: error.code, message: error.message })
    return null
  }
}
