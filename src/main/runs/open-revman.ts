import { resolve } from 'node:path'
import { fixable } from '../../common/input-error.ts'
import { type Entry, warning } from '../../common/log.ts'
import { isAddress, type Opener } from '../../common/node/opener.ts'
import { launchRevMan } from '../../revman/node/launch.ts'

/** What `revman=` names: an address as it stands, or a path from `folder`. */
export function revmanTarget(revman: string, folder: string): string {
  return isAddress(revman) ? revman : resolve(folder, revman)
}

/** A finished run is not lost because RevMan would not open: that is only a warning. */
export async function openRevManAfterRun(target: string, opener: Opener): Promise<Entry[]> {
  const fault = await launchRevMan(target, opener).catch(fixable)
  return fault ? [warning(fault.code, fault.message)] : []
}
