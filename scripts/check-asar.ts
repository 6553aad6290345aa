// Packs the built application for Linux with electron-builder.yml, checks what the asar holds, and runs the worked example
// from its unpacked contents. An empty stand-in takes the place of Electron's runtime, so this checks contents, not launching.
import assert from 'node:assert/strict'
import * as fs from 'node:fs'
import { tmpdir } from 'node:os'
import { dirname, join, relative } from 'node:path'
import { extractAll } from '@electron/asar'
import { FuseV1Options, getCurrentFuseWire } from '@electron/fuses'
import { build } from 'electron-builder'
import { EXAMPLE_MINUS_2_LOG_L } from '../test/support/example.ts'
import { startMain } from '../test/support/start-main.ts'

/** How Electron marks its fuses in its binary: a sentinel, a version, a count, and a byte each. All start on here. */
const FUSE_WIRE = 'dL7pKGdnNz796PbbjQWNKmHXBZaB9tsX\x01\x0811111111'

const NEEDED = [
  /^(package\.json|LICENSE)$/,
  /^out\/node\/((electron|worker|helper)\.js|preload\.cjs|third-party-licenses\.md|chunks\/.*\.js)$/,
  /^out\/page\//,
  /^resources\/(example\/|fonts\/|icons\/icon\.png$)/,
  /^node_modules\/(better-sqlite3|@napi-rs\/canvas[\w-]*)\/(package\.json|LICENSE|[\w/-]+\.js)$/,
  new RegExp(`^node_modules/.*linux-${process.arch}(-gnu)?\\.node$`),
]

const scratch = fs.mkdtempSync(join(tmpdir(), 'dta-asar-'))
process.on('exit', () => fs.rmSync(scratch, { recursive: true, force: true }))
const contents = join(scratch, 'contents')

/** electron-builder checks the whole configuration against its schema first, every system's part included. */
async function pack(): Promise<string> {
  const electronDist = join(scratch, 'electron')
  fs.mkdirSync(join(electronDist, 'resources'), { recursive: true })
  fs.writeFileSync(join(electronDist, 'electron'), FUSE_WIRE, { mode: 0o755 })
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

async function runWorkedExample(): Promise<void> {
  process.env.DTA_HOME = join(scratch, 'home')
  process.chdir(scratch)
  const { main } = JSON.parse(fs.readFileSync(join(contents, 'package.json'), 'utf8'))
  const standIn = await startMain(join(contents, main))
  assert.deepEqual(standIn.seen.errors, [])
  assert.equal((await standIn.handlers.page(new Request(standIn.seen.windows[0].state.url))).status, 200)

  const { request } = standIn.loadPage().client
  const outcome = await request('run.start', { analysisId: (await request('data.example')).analysisId })
  assert(outcome)
  const { run } = await request('run.get', { id: outcome.runId })
  assert(Math.abs(Number(run.groups[0].basic?.minus2LogL) - EXAMPLE_MINUS_2_LOG_L) < 0.002)
  await request('export.run', { runId: outcome.runId, kind: 'docx', path: 'report.docx' })
  assert.match(fs.readFileSync('report.docx', 'latin1'), /word\/media\/.*\.png/)
  standIn.electron.app.quit()
  await standIn.exited
  console.log('The worked example ran from its unpacked contents, to a project and a Word report.')
}

const packed = await pack()
await checkFuses(join(packed, 'dta-companion'))
extractAll(join(packed, 'resources', 'app.asar'), contents)
checkContents()
await runWorkedExample()
