/** Runs tests on Node's Windows build under Wine, which has Windows paths and file locks. Arguments go to Vitest. */
import { execFileSync, spawnSync } from 'node:child_process'
import { existsSync, mkdtempSync, rmSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join, resolve } from 'node:path'
import lock from '../package-lock.json' with { type: 'json' }

const WINDOWS_NODE = resolve('../shared/windows-node')

/** The native code of the figures and of Vitest, which npm installs for this system only. SQLite's comes for all. */
const NATIVE_PACKAGES = ['@napi-rs/canvas-win32-x64-msvc', '@rolldown/binding-win32-x64-msvc'] as const

function testUnderWine(words: string[]): number {
  const folder = mkdtempSync(join(tmpdir(), 'dta-windows-packages-'))
  try {
    const packages = NATIVE_PACKAGES.map((name) => `${name}@${lock.packages[`node_modules/${name}`].version}`)
    // Without --force, npm refuses a package of another system.
    const install = ['install', '--force', '--ignore-scripts', '--loglevel=error', '--prefix', folder, ...packages]
    execFileSync('npm', install, { stdio: ['ignore', 'ignore', 'inherit'] })
    // Wine 8 gives Node no pipes, which Vitest's usual child processes need.
    const vitest = ['node_modules/vitest/vitest.mjs', 'run', '--pool=threads', '--reporter=verbose', ...words]
    const env = { ...process.env, NO_COLOR: '1', NODE_PATH: `Z:${join(folder, 'node_modules')}` }
    return spawnSync(WINDOWS_NODE, vitest, { env, stdio: 'inherit' }).status ?? 1
  } finally {
    rmSync(folder, { recursive: true })
  }
}

if (existsSync(WINDOWS_NODE)) process.exitCode = testUnderWine(['test/windows', ...process.argv.slice(2)])
else console.log('Skipped the Windows tests: ../shared/windows-node is not here.')
