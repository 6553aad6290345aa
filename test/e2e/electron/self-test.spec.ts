// `--self-test` on broken copies of the checkout. `npm run check:app` passes it on a whole package.
import { spawnSync } from 'node:child_process'
import * as fs from 'node:fs'
import { join } from 'node:path'
import { ELECTRON_FLAGS, findElectron, ROOT } from '../support/installed.ts'
import { expect, test } from '../support/test.ts'

const remove = (path) => (at) => fs.rmSync(at(path), { recursive: true })
const FAULTS = {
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
  test(`the self-test fails when ${fault}, and leaves the user's settings alone`, () => {
    const at = (...parts) => test.info().outputPath(...parts)
    for (const name of ['package.json', 'out', 'resources']) fs.cpSync(join(ROOT, name), at(name), { recursive: true })
    spoil(at)
    const words = [...ELECTRON_FLAGS, at(), `--self-test=${at('result.txt')}`]
    const { status } = spawnSync(findElectron(), words, { env: { ...process.env, DTA_HOME: at('home') } })
    const verdict = fs.readFileSync(at('result.txt'), 'utf8').split('\n')[stepsDone + 1]
    expect([status, fs.existsSync(at('home'))]).toEqual([1, false])
    expect(verdict).toMatch(/^Self-test failed\./)
    expect(verdict).toMatch(reason)
  })
}
