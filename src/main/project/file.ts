import { closeSync, openSync, readSync } from 'node:fs'
import { resolve } from 'node:path'
import Sqlite, { type Database } from 'better-sqlite3'
import { HELD_WAIT_MS, retryWhileHeld } from '../../common/node/held.ts'
import { realPath, statOf } from '../../common/node/same-file.ts'
import { checkWritable, isReadOnly, writeFileAtomically } from '../../common/node/write.ts'
import { explainFault, projectFault } from './faults.ts'
import { APPLICATION_ID, MIGRATIONS, type Migration } from './format.ts'

const SIGNATURE = 'SQLite format 3\0'
const APPLICATION_ID_OFFSET = 68

type Access = 'create' | 'read' | 'write'

/** Read without SQLite, which could alter another program's database merely by opening it. */
function hasOurHeader(path: string, access: Access): boolean {
  const header = Buffer.alloc(100)
  // SQLite would take a file that is held against writing for a read-only one, and would not wait.
  const file = retryWhileHeld(() => openSync(path, access === 'write' ? 'r+' : 'r'))
  try {
    readSync(file, header)
  } finally {
    closeSync(file)
  }
  return header.toString('latin1').startsWith(SIGNATURE) && header.readInt32BE(APPLICATION_ID_OFFSET) === APPLICATION_ID
}

/** The schema is read first, because `serialize` would report a damaged one as a lack of memory. */
function contentOf(database: Database): Buffer {
  database.prepare('SELECT count(*) FROM sqlite_schema').get()
  return database.serialize()
}

/**
 * A project's SQLite file. It is open only during one transaction, with a rollback journal, so that at rest it is a
 * single unlocked file that can be mailed, synchronised or replaced.
 */
export class ProjectFile {
  readonly path: string
  readonly #migrations: Migration[]

  constructor(path: string, migrations = MIGRATIONS) {
    this.path = resolve(path)
    this.#migrations = migrations
  }

  /** Makes a new project, unless the file already holds something. */
  create(): void {
    if (statOf(this.path)?.size) return
    checkWritable(this.path)
    this.#connect('create', (database) => database.transaction(() => this.#migrate(database)).immediate())
  }

  /** Reading never changes the file: an older format is brought up to date in memory. */
  read<Value>(work: (database: Database) => Value): Value {
    return this.#connect('read', (database) =>
      database.transaction(() => {
        if (this.#format(database) === this.#migrations.length) return work(database)
        const copy = new Sqlite(contentOf(database))
        try {
          this.#migrate(copy)
          return work(copy)
        } finally {
          copy.close()
        }
      })(),
    )
  }

  /** All of `work` is saved, or none of it. */
  write<Value>(work: (database: Database) => Value): Value {
    this.requireWritable()
    return this.#connect('write', (database) =>
      database
        .transaction(() => {
          this.#migrate(database)
          return work(database)
        })
        .immediate(),
    )
  }

  requireWritable(): void {
    if (isReadOnly(this.path)) throw projectFault(this.path, 'read-only')
  }

  verify(): void {
    const verdict = this.read((database) => database.pragma('quick_check(1)', { simple: true }))
    if (verdict !== 'ok') throw projectFault(this.path, 'damaged')
  }

  copyTo(path: string): void {
    const content = this.read(contentOf)
    // A journal left by the file that was there would be played back over the copy.
    writeFileAtomically(path, content, `${realPath(path)}-journal`)
  }

  #format(database: Database): number {
    const format = database.pragma('user_version', { simple: true }) as number
    if (format > this.#migrations.length) throw projectFault(this.path, 'newer')
    return format
  }

  #migrate(database: Database): void {
    const pending = this.#migrations.slice(this.#format(database))
    if (pending.length === 0) return
    for (const migrate of pending) migrate(database)
    database.pragma(`application_id = ${APPLICATION_ID}`)
    database.pragma(`user_version = ${this.#migrations.length}`)
  }

  #identify(access: Access): void {
    const found = statOf(this.path)
    if (!found) throw projectFault(this.path, 'missing')
    if (found.isFile() && found.size === 0n) throw projectFault(this.path, 'empty')
    if (!found.isFile() || !hasOurHeader(this.path, access)) throw projectFault(this.path, 'foreign')
  }

  #connect<Value>(access: Access, work: (database: Database) => Value): Value {
    let database: Database | undefined
    try {
      if (access !== 'create') this.#identify(access)
      database = new Sqlite(this.path, {
        fileMustExist: access !== 'create',
        readonly: isReadOnly(this.path),
        timeout: HELD_WAIT_MS,
      })
      // Projects come by mail, and go by mail: trust nothing in the schema, and leave no trace of what was deleted.
      database.exec('PRAGMA trusted_schema = OFF; PRAGMA secure_delete = ON; PRAGMA foreign_keys = ON')
      return work(database)
    } catch (error) {
      throw explainFault(this.path, error)
    } finally {
      database?.close()
    }
  }
}
