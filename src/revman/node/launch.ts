import { InputError } from '../../common/input-error.ts'
import { isAddress, type Opener } from '../../common/node/opener.ts'
import { realPath } from '../../common/node/same-file.ts'
import { decodeText } from '../../data/node/decode.ts'
import { readBytes } from '../../data/node/read-bytes.ts'

const REVMAN_WEB = 'https://revman.cochrane.org'

function refusal(target: string): InputError {
  return new InputError(
    'not-revman',
    `${target} was not opened: only a RevMan 5 review (.rm5) or an address at ${REVMAN_WEB} can be.`,
  )
}

function checkedAddress(target: string): string {
  const url = URL.parse(target) ?? URL.parse(`https://${target}`)
  if (url?.origin !== REVMAN_WEB || url.protocol !== 'https:' || url.username || url.password) throw refusal(target)
  return url.href
}

/** Systems choose the application by the name that a link leads to, or by the content, so both must be a review's. */
async function checkedReview(target: string): Promise<string> {
  const path = realPath(target)
  if (!/\.rm5$/i.test(path)) throw refusal(target)
  const { text } = decodeText((await readBytes(path)).subarray(0, 4096), target)
  if (!/^\s*</.test(text) || !text.includes('<COCHRANE_REVIEW')) throw refusal(target)
  return path
}

/** Opens a review with its application, or RevMan Web in the browser. Nothing else is ever opened. */
export async function launchRevMan(target: string | undefined, opener: Opener): Promise<void> {
  const wanted = target?.trim() || REVMAN_WEB
  const isWeb = isAddress(wanted)
  const checked = isWeb ? checkedAddress(wanted) : await checkedReview(wanted)
  try {
    await (isWeb ? opener.openAddress(checked) : opener.openFile(checked))
  } catch (cause) {
    const message = isWeb
      ? `No browser could be opened. Go to ${checked} yourself.`
      : `Nothing on this computer opens ${checked}. Install RevMan 5, or start it and open the file from its File menu.`
    throw new InputError('cannot-open', message, { cause })
  }
}
