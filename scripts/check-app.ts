// Packs the built application for Linux around the Electron runtime in node_modules, checks what it holds, and runs its
// self-test and the shell's journeys in it. It needs a display. Arguments go to Playwright.
import assert from 'node:assert/strict'
import { execFileSync, spawnSync } from 'node:child_process'
import * as fs from 'node:fs'
import { tmpdir } from 'node:os'
import { dirname, join, relative } from 'node:path'
import { extractAll } from '@electron/asar'
import { flipFuses, FuseV1Options, FuseVersion, getCurrentFuseWire } from '@electron/fuses'
import { build } from 'electron-builder'
import { ELECTRON_FLAGS, findElectron, NO_ELECTRON } from '../test/e2e/support/installed.ts'

const NEEDED = [
  /^(package\.json|LICENSE)$/,
  /^out\/node\/((electron|worker|helper)\.js|preload\.cjs|third-party-licenses\.md|chunks\/.*\.js)$/,
  /^out\/page\//,
  /^resources\/(example\/|fonts\/|icons\/icon\.png$)/,
  /^node_modules\/(better-sqlite3|@napi-rs\/canvas[\w-]*)\/(package\.json|LICENSE|[\w/-]+\.js)$/,
  new RegExp(`^node_modules/.*linux-${process.arch}(-gnu)?\\.node$`),
]

const scratch = fs.mkdtempSync(join(tmpdir(), 'dta-app-'))
process.on('exit', () => fs.rmSync(scratch, { recursive: true, force: true }))
const contents = join(scratch, 'contents')

/** electron-builder checks the whole configuration against its schema first, every system's part included. */
async function pack(): Promise<string> {
  const runtime = findElectron()
  assert(runtime, NO_ELECTRON)
  const electronDist = fs.realpathSync(dirname(runtime))
  console.log(`Packing with Electron ${fs.readFileSync(join(electronDist, 'version'), 'utf8').trim()}.`)
  await build({
    linux: ['dir'],
    publish: 'never',
    config: { electronDist, directories: { output: join(scratch, 'release') } },
  })
  return fs.globSync(join(scratch, 'release', 'linux*-unpacked'))[0]
}

async function checkFuses(executable: string): Promise<void> {
  const wire = await getCurrentFuseWire(executable)
  const off = [
    'RunAsNode',
    'EnableNodeOptionsEnvironmentVariable',
    'EnableNodeCliInspectArguments',
    'GrantFileProtocolExtraPrivileges',
  ] as const
  for (const name of off) assert.equal(wire[FuseV1Options[name]], '0'.charCodeAt(0), `${name} is on`)
}

function reachable(file: string, found: Set<string>): Set<string> {
  if (found.has(file)) return found
  found.add(file)
  const imports = fs
    .readFileSync(join(contents, file), 'utf8')
    .matchAll(/^(?:import|export) .*?"(\.[^"]+)";$|import\("(\.[^"]+)"\)/gm)
  for (const [, direct, lazy] of imports) reachable(join(dirname(file), direct ?? lazy), found)
  return found
}

/** The bundler leaves a two-line stub for a shared chunk that the command line loads lazily. */
function onlyReExports(file: string): boolean {
  return /^((import|export) .*\n)+$/.test(fs.readFileSync(join(contents, file), 'utf8'))
}

function checkContents(): void {
  const entries = fs.readdirSync(contents, { recursive: true, withFileTypes: true }).filter((entry) => entry.isFile())
  const files = entries.map((entry) => relative(contents, join(entry.parentPath, entry.name)))
  const used = new Set<string>()
  for (const entry of ['electron', 'worker', 'helper']) reachable(`out/node/${entry}.js`, used)
  const isNeeded = (file: string): boolean =>
    NEEDED.some((pattern) => pattern.test(file)) &&
    (!file.startsWith('out/node/chunks/') || used.has(file) || onlyReExports(file))
  assert.deepEqual(
    files.filter((file) => !isNeeded(file)),
    [],
    'The asar holds files that are not needed.',
  )
  const megabytes = files.reduce((sum, file) => sum + fs.statSync(join(contents, file)).size, 0) / 1e6
  console.log(`The asar holds ${files.length} files, ${megabytes.toFixed(1)} MB with the native modules.`)
}

function passSelfTest(executable: string): void {
  const { status, stdout, stderr } = spawnSync(executable, [...ELECTRON_FLAGS, '--self-test'], {
    cwd: scratch,
    encoding: 'utf8',
  })
  console.log(stdout.trim())
  assert(status === 0 && /^Self-test passed\.$/m.test(stdout), stderr)
}

/** Playwright drives the main process through its debugger, so that one fuse is turned back on. */
async function runJourneys(executable: string): Promise<void> {
  await flipFuses(executable, { version: FuseVersion.V1, [FuseV1Options.EnableNodeCliInspectArguments]: true })
  const words = ['run', '-s', 'test:electron', '--', '--project=shell', ...process.argv.slice(2)]
  execFileSync('npm', words, { env: { ...process.env, DTA_APP: executable }, stdio: 'inherit' })
}

const packed = await pack()
const executable = join(packed, 'dta-companion')
await checkFuses(executable)
extractAll(join(packed, 'resources', 'app.asar'), contents)
checkContents()
passSelfTest(executable)
await runJourneys(executable)
