import { hasCode } from '../../common/input-error.ts'
import { ask } from './messages.ts'

/** Writes, and asks first if that would replace a file that is not our own unedited output. Null if the user backs out. */
export async function askingToReplace<Value>(write: (replace?: boolean) => Promise<Value>): Promise<Value | null> {
  try {
    return await write()
  } catch (error) {
    if (!hasCode(error, 'would-replace')) throw error
    const answer = await ask('Replace the file?', error.message, { replace: 'Replace', keep: 'Keep both' })
    return answer === null ? null : write(answer === 'replace')
  }
}
