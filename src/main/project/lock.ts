import Sqlite from 'better-sqlite3'
import { checkWritable } from '../../common/node/write.ts'
import { explainFault } from './faults.ts'

/**
 * Locks an empty file, which is made if need be; null if it is locked already. The lock lasts until it is closed, or its
 * process ends in any way. Node has no file locks of its own, so this is SQLite's.
 */
export function tryToLock(path: string): Sqlite.Database | null {
  checkWritable(path)
  let database: Sqlite.Database | undefined
  try {
    database = new Sqlite(path, { timeout: 0 })
    return database.exec('PRAGMA journal_mode = MEMORY; BEGIN EXCLUSIVE')
  } catch (error) {
    database?.close()
    if ((error as { code?: string }).code === 'SQLITE_BUSY') return null
    throw explainFault(path, error)
  }
}
