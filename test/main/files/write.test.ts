import { spawnSync } from 'node:child_process'
import * as fs from 'node:fs'
import { describe, expect, test } from 'vitest'
import { isSameFile } from '../../../src/common/node/same-file.ts'
import { writeFileAtomically } from '../../../src/common/node/write.ts'
import { scratch } from '../../support/scratch.ts'

const onWindows = process.platform === 'win32'

describe('writing a file', () => {
  test('replaces it, and leaves nothing beside it', () => {
    const at = scratch()
    writeFileAtomically(at('report'), 'old')
    writeFileAtomically(at('report'), new TextEncoder().encode('new'))
    expect(fs.readFileSync(at('report'), 'utf8')).toBe('new')
    expect(fs.readdirSync(at())).toEqual(['report'])
  })

  test('names the cause when it cannot', () => {
    const at = scratch()
    fs.writeFileSync(at('kept'), 'old', { mode: 0o444 })
    expect(() => writeFileAtomically(at('kept'), 'new')).toThrow(/kept: it, or its folder, is read-only/)
    expect(() => writeFileAtomically(at('no', 'file'), 'new')).toThrow(/its folder does not exist/)
    expect(() => writeFileAtomically(at(), 'new')).toThrow(/it is a folder/)
    expect(fs.readFileSync(at('kept'), 'utf8')).toBe('old')
  })

  test.skipIf(onWindows).each(['writeFileAtomically', 'writeKeepingEarlier'])(
    'by %s keeps the old file whole when the space runs out half way',
    (write) => {
      const at = scratch()
      fs.writeFileSync(at('report'), 'old')
      const script = `import { ${write} } from './src/common/node/write.ts'
      try { ${write}(process.argv[1], 'x'.repeat(1e6), process.argv[1] + ' 2') } catch (error) { console.log(error.message) }`
      const limited = ['-c', 'ulimit -f 100; exec "$@"', 'sh', process.execPath, '-e', script, at('report')]
      expect(spawnSync('sh', limited, { encoding: 'utf8' }).stdout).toMatch(/the disk is full/)
      expect(fs.readFileSync(at('report'), 'utf8')).toBe('old')
      expect(fs.readdirSync(at())).toEqual(['report'])
    },
  )

  test.skipIf(onWindows)('writes through a link, and keeps a private file private', () => {
    const at = scratch()
    fs.writeFileSync(at('real'), 'old', { mode: 0o600 })
    fs.symlinkSync(at('real'), at('link'))
    writeFileAtomically(at('link'), 'new')
    expect(fs.readFileSync(at('real'), 'utf8')).toBe('new')
    expect(fs.statSync(at('real')).mode & 0o777).toBe(0o600)
  })
})

test('one file is recognised under its other names', () => {
  const at = scratch()
  fs.mkdirSync(at('folder'))
  fs.symlinkSync(at('folder'), at('alias'), 'junction')
  for (const name of ['a', 'b']) fs.writeFileSync(at('folder', name), 'same')
  fs.linkSync(at('folder', 'a'), at('hard'))
  expect(isSameFile(at('folder', 'a'), at('alias', 'a'))).toBe(true)
  expect(isSameFile(at('folder', 'a'), at('hard'))).toBe(true)
  expect(isSameFile(at('folder', 'not yet'), at('alias', 'not yet'))).toBe(true)
  expect(isSameFile(at('folder', 'a'), at('folder', 'b'))).toBe(false)
})
