/** What data sets, analyses and runs have in common: names, deletion and its undoing. */
import type { Database } from 'better-sqlite3'
import { InputError } from '../../common/input-error.ts'

const KINDS = {
  dataSet: { table: 'data_sets', label: 'data set', child: { kind: 'analysis', column: 'data_set_id' } },
  analysis: { table: 'analyses', label: 'analysis', child: { kind: 'run', column: 'analysis_id' } },
  run: { table: 'runs', label: 'run', child: null },
} as const

export type ItemKind = keyof typeof KINDS

type Row = { id: number; name: string } & Record<string, unknown>

/** An item's row, and after it those of all that went with it. */
export type Deleted = { kind: ItemKind; row: Row }[]

export function rowOf<Columns>(database: Database, kind: ItemKind, id: number): Row & Columns {
  const row = database.prepare(`SELECT * FROM ${KINDS[kind].table} WHERE id = ?`).get(id)
  if (!row) throw new InputError('no-such-item', `That ${KINDS[kind].label} is no longer in the project.`)
  return row as Row & Columns
}

/** Column names are quoted, since those of a restored row were read from the file. */
export function insert(database: Database, kind: ItemKind, row: Record<string, unknown>): number {
  const columns = Object.keys(row).map((column) => `"${column.replaceAll('"', '""')}"`)
  const sql = `INSERT INTO ${KINDS[kind].table} (${columns}) VALUES (${columns.map(() => '?')})`
  return Number(database.prepare(sql).run(Object.values(row)).lastInsertRowid)
}

/** `name`, or "name (2)" and so on if another of its kind has it. Runs are told apart by their analysis and time. */
export function freeName(database: Database, kind: ItemKind, name: string, ownId = 0): string {
  if (kind === 'run') return name
  const others = database.prepare(`SELECT name FROM ${KINDS[kind].table} WHERE id <> ?`).pluck().all(ownId) as string[]
  const taken = new Set(others.map((other) => other.toLowerCase()))
  let free = name
  for (let copy = 2; taken.has(free.toLowerCase()); copy++) free = `${name} (${copy})`
  return free
}

export function rename(database: Database, kind: ItemKind, id: number, name: string): void {
  rowOf(database, kind, id)
  database.prepare(`UPDATE ${KINDS[kind].table} SET name = ? WHERE id = ?`).run(freeName(database, kind, name, id), id)
}

function withDescendants(database: Database, kind: ItemKind, row: Row): Deleted {
  const { child } = KINDS[kind]
  if (!child) return [{ kind, row }]
  const rows = database.prepare(`SELECT * FROM ${KINDS[child.kind].table} WHERE ${child.column} = ?`).all(row.id)
  return [{ kind, row }, ...rows.flatMap((each) => withDescendants(database, child.kind, each as Row))]
}

export function remove(database: Database, kind: ItemKind, id: number): Deleted {
  const deleted = withDescendants(database, kind, rowOf(database, kind, id))
  database.prepare(`DELETE FROM ${KINDS[kind].table} WHERE id = ?`).run(id)
  return deleted
}

/** Ids are never used twice, so each row gets its own back. */
export function restore(database: Database, deleted: Deleted): void {
  for (const { kind, row } of deleted) insert(database, kind, { ...row, name: freeName(database, kind, row.name) })
}
