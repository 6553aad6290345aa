import { dirname } from 'node:path'
import { makeFolder, writeFileAtomically } from '../../common/node/write.ts'
import type { OutputFile } from './render.ts'
import { refuseInput } from './targets.ts'

/** Takes finished files, so that a fault in making any of them comes before the first is replaced. */
export function writeOutputs(files: OutputFile[], inputs: string[]): void {
  for (const file of files) refuseInput(file.path, inputs)
  for (const { path, content, inFolder } of files) {
    if (inFolder) makeFolder(dirname(path))
    writeFileAtomically(path, content)
  }
}
