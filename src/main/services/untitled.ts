/** Untitled work is an ordinary project in the home folder, named for the process that has it open. */
import { existsSync, readdirSync, renameSync, rmSync } from 'node:fs'
import { uptime } from 'node:os'
import { join } from 'node:path'
import { PROJECT_EXTENSION } from '../../common/file-kinds.ts'
import { InputError } from '../../common/input-error.ts'
import { makeFolder } from '../../common/node/write.ts'
import { Project } from '../project/project.ts'

const NAME = new RegExp(`^(\\d+)-(\\d+)-\\w+\\.${PROJECT_EXTENSION}$`)

/** Those of this process, so that one left by an earlier process of the same number is seen to be abandoned. */
const held = new Set<string>()

function folderIn(home: string): string {
  const folder = join(home, 'untitled')
  makeFolder(folder, 0o700)
  return folder
}

function claimPath(home: string): string {
  const name = `${Date.now()}-${process.pid}-${crypto.randomUUID().slice(0, 8)}.${PROJECT_EXTENSION}`
  const path = join(folderIn(home), name)
  held.add(path)
  return path
}

function isAbandoned(path: string, claimedAt: number, pid: number): boolean {
  if (pid === process.pid) return !held.has(path)
  if (claimedAt < Date.now() - uptime() * 1000) return true
  try {
    // Signal 0 only asks whether the process exists. One that we may not signal is another user's, so not ours.
    return !process.kill(pid, 0)
  } catch {
    return true
  }
}

/** Latest first. */
function abandonedPaths(home: string): string[] {
  const folder = folderIn(home)
  return readdirSync(folder)
    .sort()
    .reverse()
    .flatMap((name) => {
      const match = NAME.exec(name)
      const path = join(folder, name)
      return match && isAbandoned(path, Number(match[1]), Number(match[2])) ? path : []
    })
}

export function createUntitled(home: string): Project {
  return Project.openOrCreate(claimPath(home))
}

export function isEmpty(project: Project): boolean {
  return project.tree().dataSets.length === 0
}

export function deleteUntitled(path: string): void {
  held.delete(path)
  for (const file of [path, `${path}-journal`]) rmSync(file, { force: true })
}

/** Leaves it for the next start to find. */
export function releaseUntitled(path: string): void {
  held.delete(path)
}

/** Takes over the latest work that an earlier start left behind. What cannot be opened is set aside, never deleted. */
export function recoverUntitled(home: string): { project: Project | null; problems: string[] } {
  const problems: string[] = []
  for (const path of abandonedPaths(home)) {
    try {
      // Opening comes before renaming, because it undoes a half-saved change by a journal that goes by the old name.
      if (isEmpty(Project.openOrCreate(path))) {
        deleteUntitled(path)
        continue
      }
      const claimed = claimPath(home)
      renameSync(path, claimed)
      return { project: Project.open(claimed), problems }
    } catch (error) {
      if (!existsSync(path)) continue
      if (!(error instanceof InputError)) throw error
      if (error.code !== 'project-damaged' && error.code !== 'project-foreign') {
        problems.push(`Untitled work could not be recovered. ${error.message}`)
        continue
      }
      renameSync(path, `${path}.damaged`)
      problems.push(`Untitled work from an earlier start is damaged. It has been set aside as ${path}.damaged.`)
    }
  }
  return { project: null, problems }
}
