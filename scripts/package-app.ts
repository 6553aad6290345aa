// Builds this computer's installer, signed if the environment says how. docs/maintainers/packaging.md lists the variables.
import { spawnSync } from 'node:child_process'

const AZURE_OPTIONS = {
  endpoint: 'AZURE_SIGNING_ENDPOINT',
  codeSigningAccountName: 'AZURE_SIGNING_ACCOUNT',
  certificateProfileName: 'AZURE_SIGNING_PROFILE',
  publisherName: 'AZURE_SIGNING_PUBLISHER',
}
/** Microsoft's signing tool reads these itself. */
const AZURE_LOGIN = ['AZURE_TENANT_ID', 'AZURE_CLIENT_ID', 'AZURE_CLIENT_SECRET']

// A secret that is not set arrives as empty text, which electron-builder would take for a certificate.
const env = Object.fromEntries(Object.entries(process.env).filter(([, value]) => value !== ''))

/** Half a set-up is an error, so that it cannot pass for a signed build. */
function azureFlags(): string[] {
  const names = Object.values(AZURE_OPTIONS)
  if (!names.some((name) => env[name])) return []
  const missing = [...names, ...AZURE_LOGIN].filter((name) => !env[name])
  if (missing.length > 0) {
    console.error(`Signing with Azure also needs ${missing.join(', ')}.`)
    process.exit(1)
  }
  return Object.entries(AZURE_OPTIONS).map(([option, name]) => `--config.win.azureSignOptions.${option}=${env[name]}`)
}

/** Without this, electron-builder only warns when a certificate gives it no identity, and builds unsigned. */
function forcingFlags(): string[] {
  const isMeantToSign = ['CSC_LINK', 'WIN_CSC_LINK', 'APPLE_ID', AZURE_OPTIONS.endpoint].some((name) => env[name])
  return isMeantToSign ? ['--config.forceCodeSigning=true'] : []
}

const words = [
  'node_modules/electron-builder/cli.js',
  '--publish',
  'never',
  ...azureFlags(),
  ...forcingFlags(),
  ...process.argv.slice(2),
]
process.exitCode = spawnSync(process.execPath, words, { env, stdio: 'inherit' }).status ?? 1
