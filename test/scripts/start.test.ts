// npm start's last step, in a folder with stand-ins for Electron's package and for dta: nothing is downloaded.
import { spawnSync } from 'node:child_process'
import { mkdirSync, writeFileSync } from 'node:fs'
import { dirname, resolve } from 'node:path'
import { expect, test } from 'vitest'
import { scratch } from '../support/scratch.ts'

function start(installer: string, { display = ':0', words = [] as string[], exitCode = 0 } = {}) {
  const at = scratch()
  const files = {
    'out/node/dta.js': "console.log('dta', ...process.argv.slice(2))",
    'node_modules/electron/install.js': installer,
  }
  for (const [path, text] of Object.entries(files)) {
    mkdirSync(dirname(at(path)), { recursive: true })
    writeFileSync(at(path), text)
  }
  const env = { ...process.env, DISPLAY: display, WAYLAND_DISPLAY: '' }
  const { stdout, status } = spawnSync(process.execPath, [resolve('scripts/start.ts'), ...words], {
    cwd: at(),
    env,
    encoding: 'utf8',
  })
  expect(status).toBe(exitCode)
  return stdout
    .trim()
    .split('\n')
    .filter((line) => !line.startsWith('Fetching'))
}

function installs(exitCode: number) {
  return `const fs = require('fs')
    process.chdir(__dirname)
    fs.mkdirSync('dist')
    fs.writeFileSync('dist/electron', '#!/bin/sh\\necho electron "$@"; exit ${exitCode}', { mode: 0o755 })
    fs.writeFileSync('path.txt', 'electron')`
}

const onLinux = test.runIf(process.platform === 'linux')

onLinux('opens Electron once its runtime is there', () => {
  expect(start(installs(0), { words: ['review.dtaproj'] })).toEqual(['electron . review.dtaproj'])
})

test('says in one line that the runtime cannot be had, and serves instead', () => {
  expect(start('throw new Error("refused")')).toEqual([expect.stringMatching(/could not be downloaded/), 'dta serve'])
})

onLinux('serves when Electron will not start, or has no display', () => {
  expect(start(installs(1))).toEqual(['electron .', expect.stringMatching(/would not start/), 'dta serve'])
  expect(start(installs(0), { display: '' })).toEqual([expect.stringMatching(/needs a display/), 'dta serve'])
})

onLinux('gives Electron its own flags, and a failed self-test is not hidden by serving', () => {
  expect(start(installs(0), { words: ['--no-sandbox'] })).toEqual(['electron . --no-sandbox'])
  expect(start(installs(1), { words: ['--no-sandbox'] }).at(-1)).toBe('dta serve')
  expect(start(installs(1), { words: ['--self-test'], exitCode: 1 })).toEqual(['electron . --self-test'])
  expect(start('', { words: ['--self-test'], exitCode: 1 })).toEqual([expect.stringMatching(/self-test cannot run/)])
})
