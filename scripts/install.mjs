// Installs the dependencies unless they already match the lock file. Plain JavaScript: it runs before anything is installed.
import { execSync } from 'node:child_process'
import { createHash } from 'node:crypto'
import { existsSync, readFileSync, writeFileSync } from 'node:fs'

const STAMP = 'node_modules/.installed-from'
const wanted = createHash('sha256').update(readFileSync('package-lock.json')).digest('hex')

if (!existsSync(STAMP) || readFileSync(STAMP, 'utf8') !== wanted) {
  console.log('Installing the dependencies...')
  execSync('npm ci --include=dev --include=optional --loglevel=error', { stdio: 'inherit' })
  writeFileSync(STAMP, wanted)
}
