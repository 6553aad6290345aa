/** What data sets, analyses and runs have in common: names, deletion and its undoing. */
import type { Database } from 'better-sqlite3'
import { InputError } from '../../common/input-error.ts'

export type ItemKind = 'dataSet' | 'analysis' | 'run'

const KINDS: Record<ItemKind, { table: string; label: string; children: Partial<Record<ItemKind, string>> }> = {
  dataSet: { table: 'data_sets', label: 'data set', children: { analysis: 'data_set_id = :id' } },
  analysis: {
    table: 'analyses',
    label: 'analysis',
    children: { run: 'analysis_id = :id', analysis: 'row_id = :id OR main_id = :id' },
  },
  run: { table: 'runs', label: 'run', children: {} },
}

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

export function update(database: Database, kind: ItemKind, id: number, columns: Record<string, unknown>): void {
  const changes = Object.keys(columns).map((column) => `${column} = ?`)
  database.prepare(`UPDATE ${KINDS[kind].table} SET ${changes} WHERE id = ?`).run(Object.values(columns), id)
}

/**
 * `name`, or "name (2)" and so on if another of its kind has it. A sensitivity analysis is told apart by its main one, a
 * member by its row, and a run by its analysis and time.
 */
export function freeName(database: Database, kind: ItemKind, name: string, own: Partial<Row> = {}): string {
  if (kind === 'run' || own.row_id) return name
  const fellows = kind === 'analysis' ? `AND row_id IS NULL AND main_id IS ${Number(own.main_id) || 'NULL'}` : ''
  const others = database.prepare(`SELECT name FROM ${KINDS[kind].table} WHERE id <> ? ${fellows}`).pluck()
  const taken = new Set((others.all(own.id ?? 0) as string[]).map((other) => other.toLowerCase()))
  let free = name
  for (let copy = 2; taken.has(free.toLowerCase()); copy++) free = `${name} (${copy})`
  return free
}

export function rename(database: Database, kind: ItemKind, id: number, name: string): void {
  update(database, kind, id, { name: freeName(database, kind, name, rowOf(database, kind, id)) })
}

function collect(database: Database, kind: ItemKind, row: Row, found: Map<string, Deleted[number]>): void {
  if (found.has(`${kind} ${row.id}`)) return
  found.set(`${kind} ${row.id}`, { kind, row })
  for (const [child, condition] of Object.entries(KINDS[kind].children) as [ItemKind, string][]) {
    const rows = database.prepare(`SELECT * FROM ${KINDS[child].table} WHERE ${condition}`).all({ id: row.id })
    for (const each of rows) collect(database, child, each as Row, found)
  }
}

export function remove(database: Database, kind: ItemKind, ...ids: number[]): Deleted {
  const found = new Map<string, Deleted[number]>()
  for (const id of ids) collect(database, kind, rowOf(database, kind, id), found)
  for (const id of ids) database.prepare(`DELETE FROM ${KINDS[kind].table} WHERE id = ?`).run(id)
  return [...found.values()]
}

/** Ids are never used twice, so each row gets its own back. */
export function restore(database: Database, deleted: Deleted): void {
  database.pragma('defer_foreign_keys = ON')
  for (const { kind, row } of deleted) insert(database, kind, { ...row, name: freeName(database, kind, row.name, row) })
}
