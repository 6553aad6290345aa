// Opens the built application in Electron, or in the browser where Electron's runtime cannot be had or will not run.
import { spawn, spawnSync } from 'node:child_process'
import { once } from 'node:events'
import { existsSync, readFileSync } from 'node:fs'
import { join } from 'node:path'

const ELECTRON = 'node_modules/electron'
const DOWNLOAD_MS = 10 * 60_000
/** A failure sooner than this is a failure to start. */
const STARTING_MS = 10_000
const given = process.argv.slice(2)
const ELECTRON_FLAG = /^--(no-sandbox|self-test(=.*)?)$/
const isSelfTest = given.some((word) => word.startsWith('--self-test'))

/** Read from the file that Electron's installer writes: importing `electron` would start a download of its own. */
function installedRuntime(): string | null {
  const note = join(ELECTRON, 'path.txt')
  const path = existsSync(note) && join(ELECTRON, 'dist', readFileSync(note, 'utf8'))
  return path && existsSync(path) ? path : null
}

function downloadRuntime(): string | null {
  console.log("Fetching Electron's runtime...")
  spawnSync(process.execPath, [join(ELECTRON, 'install.js')], { stdio: 'ignore', timeout: DOWNLOAD_MS })
  return installedRuntime()
}

/** Resolves with the exit code. */
async function run(command: string, parameters: string[]): Promise<number> {
  const child = spawn(command, parameters, { stdio: 'inherit' })
  for (const signal of ['SIGINT', 'SIGTERM'] as const) {
    process.removeAllListeners(signal).on(signal, () => child.kill(signal))
  }
  const [code] = await once(child, 'exit').catch(() => [1])
  return child.killed ? 0 : (code ?? 1)
}

/** Resolves with the reason if Electron could not be used. */
async function runElectron(): Promise<string | null> {
  if (given.some((word) => word.startsWith('--') && !ELECTRON_FLAG.test(word))) return 'These flags are for dta serve'
  if (process.platform === 'linux' && !process.env.DISPLAY && !process.env.WAYLAND_DISPLAY) {
    return 'Electron needs a display, and there is none'
  }
  const runtime = installedRuntime() ?? downloadRuntime()
  if (!runtime) return "Electron's runtime could not be downloaded"
  const began = Date.now()
  process.exitCode = await run(runtime, ['.', ...given])
  return !isSelfTest && process.exitCode !== 0 && Date.now() - began < STARTING_MS ? 'Electron would not start' : null
}

const reason = await runElectron()
if (reason && isSelfTest) {
  console.log(`${reason}, so the self-test cannot run.`)
  process.exitCode = 1
} else if (reason) {
  console.log(`${reason}, so DTA Companion opens in your browser instead.`)
  process.exitCode = await run(process.execPath, [
    'out/node/dta.js',
    'serve',
    ...given.filter((word) => !ELECTRON_FLAG.test(word)),
  ])
}
