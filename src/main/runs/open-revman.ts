import { resolve } from 'node:path'
import { InputError } from '../../common/input-error.ts'
import type { Entry } from '../../common/log.ts'
import { isAddress, type Opener } from '../../common/node/opener.ts'
import { launchRevMan } from '../../revman/node/launch.ts'

/** What `revman=` names: an address as it stands, or a path from `folder`. */
export function revmanTarget(revman: string, folder: string): string {
  return isAddress(revman) ? revman : resolve(folder, revman)
}

/** A finished run is not lost because RevMan would not open: that is only a warning. */
export async function openRevManAfterRun(target: string, opener: Opener): Promise<Entry[]> {
  try {
    await launchRevMan(target, opener)
    return []
  } catch (error) {
    if (!(error instanceof InputError)) throw error
    return [{ level: 'warning', code: error.code, message: error.message }]
  }
}
