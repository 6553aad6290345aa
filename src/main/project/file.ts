import { closeSync, openSync, readSync } from 'node:fs'
import { resolve } from 'node:path'
import Sqlite, { type Database } from 'better-sqlite3'
import { hasCode } from '../../common/input-error.ts'
import { HELD_WAIT_MS, retryWhileHeld } from '../../common/node/held.ts'
import { homeFolder } from '../../common/node/home.ts'
import { realPath, statOf } from '../../common/node/same-file.ts'
import { checkWritable, isReadOnly, writeFileAtomically } from '../../common/node/write.ts'
import { explainFault, projectFault } from './faults.ts'
import { APPLICATION_ID, MIGRATIONS, type Migration } from './format.ts'
import { Places, type Store } from './places.ts'

const SIGNATURE = 'SQLite format 3\0'
const JOURNAL_MODE_OFFSET = 18
const APPLICATION_ID_OFFSET = 68
const TABLE_COUNT_OFFSET = 103

/** Projects come by mail, and go by mail: trust nothing in the schema, and leave no trace of what was deleted. */
const PRAGMAS = 'PRAGMA trusted_schema = OFF; PRAGMA secure_delete = ON; PRAGMA foreign_keys = ON'

type Access = 'create' | 'read' | 'write'

/** Read without SQLite, which could alter another program's database merely by opening it. */
function kindOf(path: string, access: Access): 'project' | 'blank' | 'foreign' {
  const header = Buffer.alloc(TABLE_COUNT_OFFSET + 2)
  // SQLite would take a file that is held against writing for a read-only one, and would not wait.
  const file = retryWhileHeld(() => openSync(path, access === 'write' ? 'r+' : 'r'))
  try {
    if (readSync(file, header) === 0) return 'blank'
  } finally {
    closeSync(file)
  }
  if (!header.toString('latin1').startsWith(SIGNATURE)) return 'foreign'
  const application = header.readInt32BE(APPLICATION_ID_OFFSET)
  if (application === APPLICATION_ID) return 'project'
  // What SQLite leaves when it undoes a first write. A database in WAL mode may have its tables in another file.
  const hasNoTables = header[JOURNAL_MODE_OFFSET] === 1 && header.readUInt16BE(TABLE_COUNT_OFFSET) === 0
  return application === 0 && hasNoTables ? 'blank' : 'foreign'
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
  readonly home: string
  readonly places: Places
  readonly #migrations: Migration[]
  /** An older format's bytes, and what they became in memory. */
  #upgraded?: { from: Buffer; to: Buffer }

  constructor(path: string, home = homeFolder(), migrations = MIGRATIONS) {
    this.home = home
    this.path = resolve(path)
    this.places = new Places(this.path, home)
    this.#migrations = migrations
  }

  /** Makes a new project, unless the file already holds something. */
  create(): void {
    if (statOf(this.path)?.size && !this.#isBlank()) return
    checkWritable(this.path)
    this.#connect('create', (database) => database.transaction(() => this.#migrate(database)).immediate())
  }

  /** Reading never changes the file: an older format is brought up to date in memory. */
  read<Value>(work: (database: Store) => Value): Value {
    return this.#connect('read', (database) =>
      database.transaction(() => {
        if (this.#format(database) === this.#migrations.length) return work(database)
        const from = contentOf(database)
        if (!this.#upgraded?.from.equals(from))
          this.#upgraded = { from, to: this.#changed(from, (copy) => this.#migrate(copy)) }
        return this.#inMemory(this.#upgraded.to, work)
      })(),
    )
  }

  /** All of `work` is saved, or none of it. */
  write<Value>(work: (database: Store) => Value): Value {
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

  /** `adapt` changes the copy before any of it is written. */
  copyTo(path: string, adapt: (database: Store) => void): void {
    const content = this.#changed(this.read(contentOf), adapt)
    // A journal left by the file that was there would be played back over the copy.
    writeFileAtomically(path, content, `${realPath(path)}-journal`)
  }

  #asStore(database: Database): Store {
    return Object.assign(database.exec(PRAGMAS), { places: this.places })
  }

  #inMemory<Value>(content: Buffer, work: (database: Store) => Value): Value {
    const database = new Sqlite(content)
    try {
      return work(this.#asStore(database))
    } finally {
      database.close()
    }
  }

  #changed(content: Buffer, change: (database: Store) => void): Buffer {
    return this.#inMemory(content, (database) => {
      change(database)
      return database.serialize()
    })
  }

  /** It is read first, so that SQLite undoes a write that was interrupted, which may have been the first. */
  #isBlank(): boolean {
    try {
      return this.#connect('read', (database) => this.#format(database) === 0)
    } catch (error) {
      if (hasCode(error, 'project-empty')) return true
      throw error
    }
  }

  #format(database: Database): number {
    const format = database.pragma('user_version', { simple: true }) as number
    if (format > this.#migrations.length) throw projectFault(this.path, 'newer')
    return format
  }

  #migrate(database: Store): void {
    const pending = this.#migrations.slice(this.#format(database))
    if (pending.length === 0) return
    for (const migrate of pending) migrate(database)
    database.pragma(`application_id = ${APPLICATION_ID}`)
    database.pragma(`user_version = ${this.#migrations.length}`)
  }

  #identify(access: Access): void {
    const found = statOf(this.path)
    if (!found) throw projectFault(this.path, 'missing')
    const kind = found.isFile() ? kindOf(this.path, access) : 'foreign'
    if (kind !== 'project') throw projectFault(this.path, kind === 'blank' ? 'empty' : 'foreign')
  }

  #connect<Value>(access: Access, work: (database: Store) => Value): Value {
    let database: Database | undefined
    try {
      if (access !== 'create') this.#identify(access)
      database = new Sqlite(this.path, {
        fileMustExist: access !== 'create',
        readonly: isReadOnly(this.path),
        timeout: HELD_WAIT_MS,
      })
      return work(this.#asStore(database))
    } catch (error) {
      throw explainFault(this.path, error)
    } finally {
      database?.close()
    }
  }
}
