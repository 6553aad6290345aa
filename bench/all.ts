/** Runs each benchmark, or those named, in a process of its own: `npm run bench -- reviews example`. */
import { spawnSync } from 'node:child_process'
import { cpus } from 'node:os'

const ALL = [
  'reviews',
  'example',
  'scaling',
  'simulation',
  'coverage',
  'comparisons',
  'bayes',
  'network',
  'further-models',
  'import',
  'reports',
  'redraw',
  'home',
]
const names = process.argv.length > 2 ? process.argv.slice(2) : ALL

console.log(`${cpus()[0].model}, ${cpus().length} cores, Node ${process.versions.node}`)
for (const name of names) {
  if (spawnSync(process.execPath, [`bench/${name}.ts`], { stdio: 'inherit' }).status !== 0) process.exitCode = 1
}
