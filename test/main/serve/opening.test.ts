import * as fs from 'node:fs'
import { delimiter, dirname } from 'node:path'
import { expect, test } from 'vitest'
import { DTA, startServing } from '../../support/dta.ts'
import { scratch } from '../../support/scratch.ts'

test.runIf(process.platform === 'linux')('the browser is given a private page, and never the token', async () => {
  const at = scratch()
  fs.writeFileSync(at('xdg-open'), `#!/bin/sh\necho "$@" > "${at('given')}"\n`, { mode: 0o755 })
  const env = { ...process.env, DTA_HOME: at('home'), PATH: at() + delimiter + process.env.PATH }
  const { url, stop } = await startServing(process.execPath, [DTA, 'serve'], { env })
  const given = () => fs.readFileSync(at('given'), 'utf8')
  try {
    await expect.poll(given, { timeout: 30_000 }).toMatch(/\n$/)
    const page = given().trim()
    expect(page).not.toContain(url.searchParams.get('token'))
    expect(fs.readFileSync(page, 'utf8')).toContain(`content="0; url=${url}"`)
    expect([page, dirname(page)].map((path) => fs.statSync(path).mode & 0o077)).toEqual([0, 0])
  } finally {
    await stop()
  }
  expect(fs.existsSync(dirname(given()))).toBe(false)
})
