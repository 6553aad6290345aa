import { mkdtempSync, realpathSync, rmSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { onTestFinished } from 'vitest'

/** An empty folder that goes when the test ends. Returns a function that gives paths in it. */
export function scratch() {
  const folder = realpathSync.native(mkdtempSync(join(tmpdir(), 'dta-test-')))
  onTestFinished(() => rmSync(folder, { recursive: true, force: true, maxRetries: 5 }))
  return (...parts: string[]) => join(folder, ...parts)
}
