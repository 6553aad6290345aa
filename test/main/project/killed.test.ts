import { spawn } from 'node:child_process'
import { once } from 'node:events'
import { existsSync, readdirSync, readFileSync, statSync, symlinkSync } from 'node:fs'
import { resolve } from 'node:path'
import { build } from 'vite'
import { expect, test } from 'vitest'
import { Project } from '../../../src/main/project/project.ts'
import { scratch } from '../../support/scratch.ts'
import { runContent, source } from './samples.ts'

const KILLS = 100
const PATIENCE_MS = 10_000

function spinUntil(happened: () => boolean) {
  for (const end = Date.now() + PATIENCE_MS; !happened() && Date.now() < end;);
}

/** As one file it starts several times sooner. */
async function bundledSaver() {
  const at = scratch()
  const output = { entryFileNames: 'saver.mjs' }
  await build({
    configFile: false,
    logLevel: 'error',
    ssr: { noExternal: true, external: ['better-sqlite3'] },
    build: { ssr: 'test/main/project/saver.ts', outDir: at('out'), rolldownOptions: { output } },
  })
  symlinkSync(resolve('node_modules'), at('node_modules'), 'junction')
  return at('out/saver.mjs')
}

/** A journal exists only during a save. The kill comes as one appears or, later, as the file itself starts to grow. */
async function killWhileSaving(path: string, late: boolean, script: string) {
  const saver = spawn(process.execPath, [script, path], { stdio: ['ignore', 'pipe', 'inherit'] })
  let printed = ''
  saver.stdout.on('data', (chunk) => (printed += chunk))
  const closed = once(saver, 'close')
  await Promise.race([once(saver.stdout, 'data'), closed])
  spinUntil(() => existsSync(`${path}-journal`))
  const { size } = statSync(path)
  if (late) spinUntil(() => statSync(path).size !== size)
  saver.kill('SIGKILL')
  await closed
  expect(printed).not.toBe('')
  return printed.trim().split('\n').map(Number)
}

test(
  `a process killed ${KILLS} times in the middle of saving loses no finished run`,
  { timeout: 600_000 },
  async () => {
    const at = scratch()
    const path = at('review.dtaproj')
    const script = await bundledSaver()
    Project.openOrCreate(path).adoptRun(source(), 'Main', {}, runContent('first'))
    const finished = [1]
    let interrupted = 0
    let halfWritten = 0

    for (let round = 0; interrupted < KILLS; round++) {
      expect(round).toBeLessThan(10 * KILLS)
      finished.push(...(await killWhileSaving(path, round % 2 === 1, script)))
      if (existsSync(`${path}-journal`)) interrupted++
      const asLeft = readFileSync(path)
      const stored = Project.open(path).tree().analyses[0].runs
      if (!asLeft.equals(readFileSync(path))) halfWritten++
      expect(stored.map((run) => run.id)).toEqual(expect.arrayContaining(finished))
    }

    expect(halfWritten, 'kills that left the file itself half written').toBeGreaterThan(0)
    const project = Project.open(path)
    for (const { id } of project.tree().analyses[0].runs)
      expect(project.run(id).table.source).toBe(project.run(id).run.source)
    project.addRun(1, runContent('last'))
    expect(readdirSync(at())).toEqual(['review.dtaproj'])
  },
)
