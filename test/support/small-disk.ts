import { spawnSync } from 'node:child_process'
import { mkdirSync } from 'node:fs'

const OWN_MOUNTS = ['--map-root-user', '--mount']

/** Only Linux lets a process mount a disk of its own, and not every container does. */
export const canMount = spawnSync('unshare', [...OWN_MOUNTS, 'mount', '-t', 'tmpfs', 'disk', '/tmp']).status === 0

/** Runs a shell script in `folder`, where "disk" is a real file system that only the script sees. */
export function withSmallDisk(folder: string, mountOptions: string, script: string, words: string[]) {
  mkdirSync(`${folder}/disk`)
  const whole = `mount -t tmpfs -o ${mountOptions} disk disk && ${script}`
  return spawnSync('unshare', [...OWN_MOUNTS, 'sh', '-c', whole, 'sh', ...words], { cwd: folder, encoding: 'utf8' })
}
