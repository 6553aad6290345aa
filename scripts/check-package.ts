// Installs the npm package outside the checkout, from `npm pack` and from a git URL (so the last commit), and uses it as
// a user would: on this Node, and on each other one that is on the PATH or given as an argument.
import assert from 'node:assert/strict'
import { execFileSync } from 'node:child_process'
import * as fs from 'node:fs'
import { tmpdir } from 'node:os'
import { delimiter, dirname, join, resolve } from 'node:path'
import { pathToFileURL } from 'node:url'
import { startServing } from '../test/support/dta.ts'
import { EXAMPLE, EXAMPLE_MINUS_2_LOG_L, EXAMPLE_TEST } from '../test/support/example.ts'
import { libraryExample } from '../test/support/library-example.ts'

const scratch = fs.mkdtempSync(join(tmpdir(), 'dta-package-'))
process.on('exit', () => fs.rmSync(scratch, { recursive: true, force: true }))

/** Without what `npm run` adds: this checkout's settings and tools must not help. */
const folders = (process.env.PATH ?? '').split(delimiter).filter((folder) => !folder.includes('node_modules'))
const env: NodeJS.ProcessEnv = {
  ...Object.fromEntries(
    Object.entries(process.env).filter(([name]) => !/^npm_(?!config_(registry|userconfig|cache)$)/.test(name)),
  ),
  PATH: folders.join(delimiter),
  DTA_HOME: join(scratch, 'home'),
}

function run(command: string, words: string[], cwd: string, environment = env): string {
  return execFileSync(command, words, { cwd, env: environment, encoding: 'utf8', stdio: ['ignore', 'pipe', 'inherit'] })
}

function nodesByVersion(): Map<string, string> {
  const onPath = folders.map((folder) => join(folder, 'node')).filter((node) => fs.existsSync(node))
  return new Map(
    [...onPath, process.execPath, ...process.argv.slice(2)].map((node) => [run(node, ['--version'], '.').trim(), node]),
  )
}

function install(name: string, source: string): string {
  const folder = join(scratch, name)
  fs.mkdirSync(folder)
  fs.writeFileSync(join(folder, 'package.json'), '{ "private": true, "type": "module" }')
  run('npm', ['install', '--loglevel=error', '--no-audit', '--no-fund', '--prefer-offline', source], folder)
  fs.writeFileSync(join(folder, 'example.mjs'), libraryExample().code)
  return folder
}

async function checkOn(node: string, version: string, folder: string): Promise<void> {
  const onNode = { ...env, PATH: `${dirname(node)}${delimiter}${env.PATH}` }
  const dta = join(folder, 'node_modules', '.bin', 'dta')
  const [report, project] = [`${version}.docx`, `${version}.dtaproj`]
  run(dta, ['run', EXAMPLE, '--test', EXAMPLE_TEST, '--rfile', report, '--project', project], folder, onNode)
  assert.match(fs.readFileSync(join(folder, report), 'latin1'), /word\/media\/.*\.png/)
  const { runs } = JSON.parse(run(dta, ['runs', project, '--json'], folder, onNode))
  assert(Math.abs(runs[0].groups[0].basic.minus2LogL - EXAMPLE_MINUS_2_LOG_L) < 0.002)

  const [data, plan] = ['markers.csv', 'markers-plan.csv'].map((name) => resolve('test/fixtures/typed', name))
  const review = run(dta, ['review', data, '--plan', plan, '--out', `review ${report}`, '--json'], folder, onNode)
  assert.equal(JSON.parse(review).analyses.filter(({ answer }: { answer: unknown }) => answer).length, 9)
  for (const name of [`review ${report}`, `review ${version} (supplement).docx`])
    assert.match(fs.readFileSync(join(folder, name), 'latin1'), /word\/media\/.*\.png/)

  const { url, stop } = await startServing(dta, ['serve', '--no-open'], { cwd: folder, env: onNode })
  try {
    const script = /<script[^>]* src="([^"]+)"/.exec(await (await fetch(url)).text())?.[1]
    assert.equal((await fetch(new URL(script + url.search, url))).status, 200)
    const body = JSON.stringify({ name: 'data.addExample', payload: { file: 'galactomannan.csv' } })
    const reply = await (await fetch(new URL(`/api/request${url.search}`, url), { method: 'POST', body })).json()
    assert(reply.result?.id, JSON.stringify(reply.error))
  } finally {
    assert.equal(await stop(), 0)
  }
  assert.equal(run(node, ['example.mjs'], folder), libraryExample().output)
}

/** The second line compiles only if a wrong option is an error, and so only if the declarations were found. */
function checkTypes(folder: string): void {
  const wrong = "// @ts-expect-error\nmetaAnalyse([], { method: 'x' })\n"
  fs.writeFileSync(join(folder, 'example.ts'), libraryExample().code + wrong)
  const flags = ['--noEmit', '--strict', '--module', 'nodenext', '--target', 'es2022', 'example.ts']
  execFileSync(process.execPath, [resolve('node_modules/typescript/bin/tsc'), ...flags], {
    cwd: folder,
    stdio: 'inherit',
  })
}

const tarball = run('npm', ['pack', '--loglevel=error', '--pack-destination', scratch], '.').trim().split('\n').at(-1)
const sources = { tarball: join(scratch, tarball ?? ''), git: `git+${pathToFileURL('.')}` }
for (const [name, source] of Object.entries(sources)) {
  const folder = install(name, source)
  checkTypes(folder)
  for (const [version, node] of nodesByVersion()) {
    await checkOn(node, version, folder)
    console.log(`From ${name}, on Node ${version}: the report, the project, dta serve and the library work.`)
  }
}
