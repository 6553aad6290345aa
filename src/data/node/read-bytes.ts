import { readFile, stat } from 'node:fs/promises'
import { InputError } from '../../common/input-error.ts'
import { LIMITS } from '../../common/limits.ts'

const CAUSES: Record<string, string> = {
  ENOENT: 'was not found. Check its name and folder.',
  ENOTDIR: 'was not found. Check its name and folder.',
  EACCES: 'cannot be read: you do not have permission.',
  EPERM: 'cannot be read: you do not have permission.',
  EBUSY: 'is locked by another program. Close it there, and try again.',
}

export function tooManyBytes(problem: string, limit: number): InputError {
  const cure = 'Save only the table of studies, and open that.'
  return new InputError('too-large', `${problem} ${limit / 2 ** 20} MB, which is the limit. ${cure}`)
}

export function checkFileSize(name: string, size: number): void {
  if (size > LIMITS.fileBytes) throw tooManyBytes(`${name} is larger than`, LIMITS.fileBytes)
}

/** The bytes of a file that the user named, or an error that says why not. */
export async function readBytes(path: string): Promise<Buffer> {
  try {
    const found = await stat(path)
    if (!found.isFile()) {
      const kind = found.isDirectory() ? 'a folder' : 'a device or a pipe'
      throw new InputError('not-a-file', `${path} is ${kind}, not a file. Choose a file.`)
    }
    checkFileSize(path, found.size)
    return await readFile(path)
  } catch (error) {
    if (error instanceof InputError) throw error
    const { code = '', message } = error as NodeJS.ErrnoException
    const reason = CAUSES[code] ?? `cannot be read (${message}).`
    throw new InputError('unreadable-file', `${path} ${reason}`, { cause: error })
  }
}
