import Sqlite from 'better-sqlite3'
import { checkWritable } from '../../common/node/write.ts'
import { explainFault } from './faults.ts'

export interface Lock {
  release(): void
}

/**
 * Locks an empty file, which is made if need be; null if it is locked already. The system ends the lock with its process,
 * however that ends. Node has no file locks of its own, so this is SQLite's.
 */
export function tryToLock(path: string): Lock | null {
  checkWritable(path)
  let database: Sqlite.Database | undefined
  try {
    database = new Sqlite(path, { timeout: 0 })
    database.exec('PRAGMA journal_mode = MEMORY; BEGIN EXCLUSIVE')
    return { release: () => void database?.close() }
  } catch (error) {
    database?.close()
    if ((error as { code?: string }).code === 'SQLITE_BUSY') return null
    throw explainFault(path, error)
  }
}
