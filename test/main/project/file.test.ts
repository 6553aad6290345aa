import * as fs from 'node:fs'
import Sqlite from 'better-sqlite3'
import fc from 'fast-check'
import { describe, expect, test } from 'vitest'
import { ProjectFile } from '../../../src/main/project/file.ts'
import { APPLICATION_ID, type Migration, MIGRATIONS } from '../../../src/main/project/format.ts'
import { Project } from '../../../src/main/project/project.ts'
import { addDataSet } from '../../../src/main/project/data-sets.ts'
import { scratch } from '../../support/scratch.ts'
import { source } from './samples.ts'

function saved() {
  const at = scratch()
  const path = at('review.dtaproj')
  Project.openOrCreate(path).addDataSet(source())
  return { at, path }
}

function alter(path: string, sql: string) {
  new Sqlite(path).exec(sql).close()
}

function expectRefusal(path: string, action: () => unknown, code: string, words: RegExp) {
  const before = fs.readFileSync(path)
  expect(action).toThrow(expect.objectContaining({ name: 'InputError', code, message: expect.stringMatching(words) }))
  expect(fs.readFileSync(path).equals(before)).toBe(true)
}

describe('a clear message, and the file as it was', () => {
  test('for a file that is not a database', () => {
    const path = scratch()('data.csv')
    fs.writeFileSync(path, 'study,tp\n')
    expectRefusal(path, () => Project.openOrCreate(path), 'project-foreign', /data.csv is not a DTA Companion project/)
  })

  test("for another program's database", () => {
    const at = scratch()
    alter(at('other.db'), 'PRAGMA journal_mode = WAL; CREATE TABLE things (name)')
    expectRefusal(at('other.db'), () => Project.openOrCreate(at('other.db')), 'project-foreign', /not a DTA/)
    expect(fs.readdirSync(at())).toEqual(['other.db'])
  })

  test('for a newer format', () => {
    const { path } = saved()
    const open = Project.open(path)
    alter(path, `PRAGMA user_version = ${MIGRATIONS.length + 1}`)
    expectRefusal(path, () => Project.open(path), 'project-newer', /newer DTA Companion/)
    expectRefusal(path, () => open.addDataSet(source()), 'project-newer', /newer DTA Companion/)
  })

  test.each([
    ['cut short', (bytes: Buffer) => bytes.subarray(0, 5000)],
    ['with a page overwritten', (bytes: Buffer) => bytes.fill(0xff, 4096, 8192)],
  ])('for a file %s', (_, spoil) => {
    const { path } = saved()
    fs.writeFileSync(path, spoil(fs.readFileSync(path)))
    expectRefusal(path, () => Project.open(path), 'project-damaged', /is damaged.*"-journal"/)
  })

  test('for one changed bit in the data, which SQLite would not notice', () => {
    const { path } = saved()
    const bytes = fs.readFileSync(path)
    bytes[bytes.indexOf(Buffer.from([0x1f, 0x8b, 8])) + 40] ^= 1
    fs.writeFileSync(path, bytes)
    expectRefusal(path, () => Project.open(path).dataSet(1), 'project-damaged', /is damaged/)
  })

  test('for a locked file, until it is free', () => {
    const { path } = saved()
    const project = Project.open(path)
    const other = new Sqlite(path).exec('BEGIN IMMEDIATE')
    expect(() => project.addDataSet(source())).toThrow(/is locked by another program/)
    other.close()
    expect(project.tree().dataSets).toHaveLength(1)
    expect(project.addDataSet(source())).toBe(2)
  })

  test('for a read-only file, which can still be read and saved elsewhere', () => {
    const { at, path } = saved()
    fs.chmodSync(path, 0o444)
    const project = Project.open(path)
    expect(project.readOnly).toBe(true)
    expectRefusal(path, () => project.delete('dataSet', 1), 'project-read-only', /use Save As/)
    project.saveAs(at('mine.dtaproj'))
    expect(project.addDataSet(source())).toBe(2)
  })

  test('for a full disk', () => {
    const { at, path } = saved()
    const file = new ProjectFile(path)
    const overflow = () =>
      file.write((database) => {
        database.pragma(`max_page_count = ${database.pragma('page_count', { simple: true })}`)
        addDataSet(database, source('small'))
        addDataSet(database, { ...source('large'), original: new Uint8Array(100_000) })
      })
    expectRefusal(path, overflow, 'project-full', /the disk is full/)
    expect(fs.readdirSync(at())).toEqual(['review.dtaproj'])
  })

  test('for a file that has gone, or has not downloaded', () => {
    const { at, path } = saved()
    const project = Project.open(path)
    fs.rmSync(path)
    expect(() => project.addDataSet(source())).toThrow(/is not there/)
    expect(fs.readdirSync(at())).toEqual([])
    fs.writeFileSync(path, '')
    expectRefusal(path, () => Project.open(path), 'project-empty', /is empty/)
  })
})

describe('a first write that was interrupted leaves the name free', () => {
  /** A copy of the file and its journal as they stand in the middle of the first transaction. */
  function interrupted() {
    const at = scratch()
    const database = new Sqlite(at('live'))
    database.exec(`BEGIN; PRAGMA application_id = ${APPLICATION_ID}; COMMIT; VACUUM`)
    const header = fs.readFileSync(at('live'))
    database.exec('PRAGMA application_id = 0; PRAGMA cache_size = 1; BEGIN; CREATE TABLE things (bytes)')
    database.exec('INSERT INTO things VALUES (zeroblob(200000))')
    fs.writeFileSync(at('p.dtaproj'), Buffer.concat([header, fs.readFileSync(at('live')).subarray(header.length)]))
    fs.copyFileSync(at('live-journal'), at('p.dtaproj-journal'))
    database.close()
    return at('p.dtaproj')
  }

  test('while its journal is there', () => {
    expect(Project.openOrCreate(interrupted()).addDataSet(source())).toBe(1)
  })

  test('once SQLite has undone it', () => {
    const path = interrupted()
    alter(path, 'SELECT * FROM sqlite_schema')
    expectRefusal(path, () => Project.open(path), 'project-empty', /is empty/)
    expect(Project.openOrCreate(path).addDataSet(source())).toBe(1)
  })
})

test('damage anywhere gives a clear error, or else the very same cells, options and results', () => {
  const whole = fs.readFileSync('test/fixtures/projects/format-1.dtaproj')
  const path = scratch()('damaged.dtaproj')
  const contents = (bytes: Buffer) => {
    fs.writeFileSync(path, bytes)
    const project = Project.open(path)
    project.tree()
    return JSON.stringify([project.dataSet(1).sheets, project.analysis(1).values, project.run(1).run])
  }
  const expected = contents(whole)
  const place = fc.noBias(fc.oneof(fc.nat(whole.length - 1), fc.nat(4096), fc.nat(110)))
  const damage = fc.property(place, fc.integer({ min: 1, max: 255 }), (at, bits) => {
    const bytes = Buffer.from(whole)
    bytes[at] ^= bits
    let found = expected
    try {
      found = contents(bytes)
    } catch (error) {
      expect(error).toMatchObject({ name: 'InputError' })
    }
    expect(found === expected).toBe(true)
  })
  fc.assert(damage, { seed: 1, numRuns: 300 })
})

describe('a later format', () => {
  const addNotes: Migration = (database) => database.exec("ALTER TABLE data_sets ADD COLUMN notes TEXT DEFAULT 'none'")
  const readNotes = (database: Sqlite.Database) => database.prepare('SELECT name, notes FROM data_sets').all()

  test('reads an old file without changing it, and upgrades it with the first change', () => {
    const { path } = saved()
    const before = fs.readFileSync(path)
    const later = new ProjectFile(path, undefined, [...MIGRATIONS, addNotes])
    expect(later.read(readNotes)).toEqual([{ name: 'studies.csv', notes: 'none' }])
    expect(fs.readFileSync(path).equals(before)).toBe(true)
    later.write((database) => database.exec("UPDATE data_sets SET notes = 'mine'"))
    expect(later.read(readNotes)).toEqual([{ name: 'studies.csv', notes: 'mine' }])
    expect(() => Project.open(path)).toThrow(/newer/)
  })

  test('leaves the old file as it was if a migration fails', () => {
    const { path } = saved()
    const later = new ProjectFile(path, undefined, [...MIGRATIONS, addNotes, addNotes])
    expectRefusal(path, () => later.write(readNotes), 'project-damaged', /not been changed/)
  })
})
