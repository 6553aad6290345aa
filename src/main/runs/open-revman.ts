import { resolve } from 'node:path'
import { InputError } from '../../shared/input-error.ts'
import type { Entry } from '../../shared/log.ts'
import type { Opener } from '../files/opener.ts'
import { isAddress, launchRevMan } from '../revman/launch.ts'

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
