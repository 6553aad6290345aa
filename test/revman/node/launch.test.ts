import { symlinkSync, writeFileSync } from 'node:fs'
import { expect, test, vi } from 'vitest'
import { launchRevMan } from '../../../src/revman/node/launch.ts'
import { reviewXml } from '../../support/reviews.ts'
import { scratch } from '../../support/scratch.ts'

const standIn = () => ({ openFile: vi.fn(), openAddress: vi.fn() })

test('a review goes to its application, and an address to the browser', async () => {
  const [opener, path] = [standIn(), scratch()('My review & notes.RM5')]
  writeFileSync(path, reviewXml())
  for (const target of [path, undefined, 'revman.cochrane.org/#/123/dashboard']) await launchRevMan(target, opener)
  expect(opener.openFile.mock.calls).toEqual([[path]])
  expect(opener.openAddress.mock.calls.flat()).toEqual([
    'https://revman.cochrane.org/',
    'https://revman.cochrane.org/#/123/dashboard',
  ])
})

test('nothing else is opened', async () => {
  const [opener, at] = [standIn(), scratch()]
  writeFileSync(at('review.txt'), reviewXml())
  writeFileSync(at('notes.rm5'), 'Not a review')
  const files = [at('review.txt'), at('notes.rm5')]
  if (process.platform !== 'win32') {
    symlinkSync(at('review.txt'), at('link.rm5'))
    files.push(at('link.rm5'))
  }
  const addresses = [
    'http://revman.cochrane.org',
    'https://revman.cochrane.org.invalid',
    'https://revman.cochrane.org@host.invalid',
    'other:review.rm5',
  ]
  for (const target of [...files, ...addresses])
    await expect(launchRevMan(target, opener)).rejects.toThrow(/was not opened/)
  await expect(launchRevMan(at('gone.rm5'), opener)).rejects.toThrow(/was not found/)
  expect([opener.openFile.mock.calls, opener.openAddress.mock.calls]).toEqual([[], []])
})

test('when nothing opens it, the message says what to do', async () => {
  const path = scratch()('review.rm5')
  writeFileSync(path, reviewXml())
  const fail = () => Promise.reject(new Error('No application'))
  await expect(launchRevMan(path, { openFile: fail, openAddress: fail })).rejects.toThrow(/Install RevMan 5/)
  await expect(launchRevMan('', { openFile: fail, openAddress: fail })).rejects.toThrow(/Go to https:\/\/revman/)
})
