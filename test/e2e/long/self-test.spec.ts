// `--self-test` with the real page in Chromium and the stand-in for Electron: on a whole installation, and on broken ones.
import { spawnSync } from 'node:child_process'
import * as fs from 'node:fs'
import { join } from 'node:path'
import { createStandIn } from '../../support/electron-stand-in.ts'
import { startMain } from '../../support/start-main.ts'
import { findElectron, NO_BROWSER, NO_ELECTRON, ROOT } from '../support/installed.ts'
import { showPage } from '../support/stand-in-page.ts'
import { expect, test } from '../support/test.ts'

async function selfTest(chromium, info, spoil = () => {}) {
  test.skip(!chromium, NO_BROWSER)
  for (const name of ['package.json', 'out', 'resources']) {
    fs.cpSync(join(ROOT, name), info.outputPath(name), { recursive: true })
  }
  spoil((path) => info.outputPath(path))
  process.env.DTA_HOME = info.outputPath('home')
  const standIn = createStandIn({ load: (window) => showPage(chromium, standIn, window) })
  process.argv.push(`--self-test=${info.outputPath('result.txt')}`)
  await startMain(info.outputPath('out/node/electron.js'), standIn).finally(() => process.argv.pop())
  const code = await standIn.exited
  for (const context of chromium.contexts()) await context.close()

  expect(standIn.seen).toMatchObject({ errors: [], boxes: [], dialogs: [], recentDocuments: [] })
  expect([process.env.DTA_HOME, standIn.seen.userData].filter(fs.existsSync)).toEqual([])
  return { code, lines: fs.readFileSync(info.outputPath('result.txt'), 'utf8').trim().split('\n').slice(1) }
}

test('the self-test passes, and leaves nothing behind', async ({ host, chromium }, info) => {
  if (host === 'electron') {
    test.skip(!findElectron(), NO_ELECTRON)
    expect(spawnSync(findElectron(), [ROOT, '--self-test'], { stdio: 'inherit' }).status).toBe(0)
    return
  }
  expect(await selfTest(chromium, info)).toEqual({
    code: 0,
    lines: [
      'The page started.',
      'The worked example was fitted: -2 log likelihood 129.9227.',
      'The project was saved and opened again.',
      'The Word report was written, with its figures.',
      'Self-test passed.',
    ],
  })
})

const remove = (path) => (at) => fs.rmSync(at(path), { recursive: true })
const FAULTS = {
  "the page's scripts are missing": [remove('out/page/assets'), 0, /The page reported: .*404/],
  'the worker is missing': [remove('out/node/worker.js'), 1, /worker\.js/],
  'the numbers are wrong': [
    (at) => {
      const path = at('resources/example/galactomannan.csv')
      fs.writeFileSync(path, fs.readFileSync(path, 'utf8').replaceAll(',1,', ',2,'))
    },
    1,
    /is [\d.]+, and should be 129\.9227/,
  ],
  "the figures' font is missing": [remove('resources/fonts'), 3, /font/i],
}

for (const [fault, [spoil, stepsDone, reason]] of Object.entries(FAULTS)) {
  test(`the self-test fails when ${fault}`, async ({ host, chromium }, info) => {
    test.skip(host === 'electron', 'The stand-in runs the broken copies.')
    const { code, lines } = await selfTest(chromium, info, spoil)
    expect(code).toBe(1)
    expect(lines[stepsDone]).toMatch(/^Self-test failed\./)
    expect(lines[stepsDone]).toMatch(reason)
  })
}
