// What electron-builder is asked to do, read by its own parser and schema. Nothing is built or signed.
import { spawnSync } from 'node:child_process'
import { mkdirSync, writeFileSync } from 'node:fs'
import { resolve } from 'node:path'
import { WinPackager } from 'app-builder-lib'
import { getConfig, validateConfiguration } from 'app-builder-lib/out/util/config/config.js'
import { configureBuildCommand, createYargs, normalizeOptions } from 'electron-builder/out/builder.js'
import { expect, test } from 'vitest'
import { scratch } from '../support/scratch.ts'

const AZURE = {
  AZURE_SIGNING_ENDPOINT: 'https://signing.invalid/',
  AZURE_SIGNING_ACCOUNT: 'account',
  AZURE_SIGNING_PROFILE: 'profile',
  AZURE_SIGNING_PUBLISHER: 'CN=Hôpital "Nord", O=A & B',
  AZURE_TENANT_ID: 'tenant',
  AZURE_CLIENT_ID: 'client',
  AZURE_CLIENT_SECRET: 'secret',
}

function packageApp(env, ...words) {
  const at = scratch()
  mkdirSync(at('node_modules/electron-builder'), { recursive: true })
  writeFileSync(
    at('node_modules/electron-builder/cli.js'),
    'console.log(JSON.stringify({ words: process.argv.slice(2), env: process.env }))',
  )
  return spawnSync(process.execPath, [resolve('scripts/package-app.ts'), ...words], {
    cwd: at(),
    env,
    encoding: 'utf8',
  })
}

async function configFor(words) {
  const options = normalizeOptions(configureBuildCommand(createYargs()).parseSync(words))
  const config = await getConfig(resolve('.'), null, options.config)
  await validateConfiguration(config, { isEnabled: false })
  return config
}

test.each([{ CSC_LINK: 'p12' }, { WIN_CSC_LINK: 'pfx' }, { APPLE_ID: 'id' }, AZURE])(
  'a build that is meant to be signed fails if it is not (%#)',
  async (env) => expect((await configFor(JSON.parse(packageApp(env).stdout).words)).forceCodeSigning).toBe(true),
)

test("on Windows, electron-builder's own rule takes the native modules for signing", async () => {
  const packager = { platformSpecificBuildOptions: (await configFor([])).win }
  const files = ['DTA Companion.exe', 'ffmpeg.dll', 'win32-x64.node', 'icudtl.dat']
  expect(files.filter((file) => WinPackager.prototype.shouldSignFile.call(packager, file))).toEqual(files.slice(0, 3))
})

test("Azure's settings join the configuration, and its secret stays off the command line", async () => {
  const { words, env } = JSON.parse(packageApp(AZURE).stdout)
  const config = await configFor(words)
  expect(config.win.target).toBe('nsis')
  expect(config.win.azureSignOptions).toEqual({
    endpoint: 'https://signing.invalid/',
    codeSigningAccountName: 'account',
    certificateProfileName: 'profile',
    publisherName: 'CN=Hôpital "Nord", O=A & B',
  })
  expect(words.join()).not.toContain('secret')
  expect(env.AZURE_CLIENT_SECRET).toBe('secret')
})

test('half of those settings is an error that names the rest', () => {
  const { status, stdout, stderr } = packageApp({ ...AZURE, AZURE_SIGNING_PROFILE: '', AZURE_CLIENT_ID: '' })
  expect([status, stdout]).toEqual([1, ''])
  expect(stderr).toContain('needs AZURE_SIGNING_PROFILE, AZURE_CLIENT_ID.')
})

test('empty secrets build unsigned, and flags are passed on', () => {
  const { words, env } = JSON.parse(packageApp({ CSC_LINK: '', AZURE_SIGNING_ENDPOINT: '' }, '--dir').stdout)
  expect(words).toEqual(['--publish', 'never', '--dir'])
  expect(env).not.toHaveProperty('CSC_LINK')
})
