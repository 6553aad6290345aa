import { existsSync } from 'node:fs'
import { dirname, join } from 'node:path'
import { fileURLToPath } from 'node:url'

function findRoot(folder: string): string {
  if (existsSync(join(folder, 'package.json'))) return folder
  if (dirname(folder) === folder) throw new Error('The installation has no package.json.')
  return findRoot(dirname(folder))
}

/** A path within the checkout, the npm package or the asar, whichever this code runs from. */
export function packagePath(...parts: string[]): string {
  return join(findRoot(dirname(fileURLToPath(import.meta.url))), ...parts)
}

export function resourcePath(...parts: string[]): string {
  return packagePath('resources', ...parts)
}
