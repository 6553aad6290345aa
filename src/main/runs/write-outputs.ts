import { mkdir } from 'node:fs/promises'
import { dirname } from 'node:path'
import { writeError, writeFileAtomically } from '../files/write.ts'
import type { OutputFile } from './render.ts'
import { refuseInput } from './targets.ts'

/** Takes finished files, so that a fault in making any of them comes before the first is replaced. */
export async function writeOutputs(files: OutputFile[], inputs: string[]): Promise<void> {
  for (const file of files) refuseInput(file.path, inputs)
  for (const { path, content, inFolder } of files) {
    if (inFolder) {
      await mkdir(dirname(path), { recursive: true }).catch((error) => Promise.reject(writeError(path, error)))
    }
    await writeFileAtomically(path, content)
  }
}
