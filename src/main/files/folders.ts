/** What the in-page file chooser shows. */
import { readdir, stat } from 'node:fs/promises'
import { homedir } from 'node:os'
import { dirname, join, resolve } from 'node:path'
import { InputError } from '../../common/input-error.ts'
import type { Result } from '../../contract/results.ts'
import type { FolderListing } from '../../contract/views.ts'

const BY_NAME = new Intl.Collator(undefined, { numeric: true })

/** Not blocking, since a network drive may be slow to answer. */
async function whatIsAt(path: string): Promise<'file' | 'folder' | null> {
  const found = await stat(path).catch(() => null)
  return found && (found.isDirectory() ? 'folder' : 'file')
}

async function places(): Promise<FolderListing['places']> {
  const own = ['Documents', 'Desktop', 'Downloads', 'OneDrive'].map((name) => ({ name, path: join(homedir(), name) }))
  const drives =
    process.platform === 'win32'
      ? [...'CDEFGHIJKLMNOPQRSTUVWXYZ'].map((letter) => ({ name: `${letter}:`, path: `${letter}:\\` }))
      : [{ name: 'Volumes', path: '/Volumes' }]
  const all = [{ name: 'Home', path: homedir() }, ...own, ...drives]
  const found = await Promise.all(all.map((place) => whatIsAt(place.path)))
  return all.filter((_, index) => found[index] === 'folder')
}

export async function listFolder(folder: string): Promise<FolderListing> {
  const path = resolve(folder)
  const children = await readdir(path, { withFileTypes: true }).catch((cause: NodeJS.ErrnoException) => {
    const fault = cause.code === 'ENOENT' || cause.code === 'ENOTDIR' ? 'is not a folder' : 'cannot be read'
    throw new InputError('cannot-list', `${path} ${fault}. Choose another.`, { cause })
  })
  const entries = await Promise.all(
    children
      // "~$" begins the lock files of Word and Excel.
      .filter(({ name }) => !name.startsWith('.') && !name.startsWith('~$'))
      .map(async (child) => {
        const childPath = join(path, child.name)
        const isFolder = child.isSymbolicLink() ? (await whatIsAt(childPath)) === 'folder' : child.isDirectory()
        return { name: child.name, path: childPath, isFolder }
      }),
  )
  entries.sort((a, b) => Number(b.isFolder) - Number(a.isFolder) || BY_NAME.compare(a.name, b.name))
  const parent = dirname(path)
  return { path, parent: parent === path ? null : parent, entries, places: await places() }
}

/** Takes "~" for the home folder, and the quotes that Windows puts around a copied path. */
export async function resolveTyped(folder: string, typed: string): Promise<Result<'files.resolve'>> {
  const name = typed.trim().replace(/^"(.*)"$/, '$1')
  const path = resolve(
    folder,
    name.replace(/^~(?=$|[\\/])/, () => homedir()),
  )
  return { path, found: await whatIsAt(path) }
}
