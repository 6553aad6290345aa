/** What data sets, analyses and runs have in common: names, deletion and its undoing. */
import { InputError } from '../../common/input-error.ts'
import type { Store } from './places.ts'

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

export function rowOf<Columns>(store: Store, kind: ItemKind, id: number): Row & Columns {
  const row = store.prepare(`SELECT * FROM ${KINDS[kind].table} WHERE id = ?`).get(id)
  if (!row) throw new InputError('no-such-item', `That ${KINDS[kind].label} is no longer in the project.`)
  return row as Row & Columns
}

/** Column names are quoted, since those of a restored row were read from the file. */
export function insert(store: Store, kind: ItemKind, row: Record<string, unknown>): number {
  const columns = Object.keys(row).map((column) => `"${column.replaceAll('"', '""')}"`)
  const sql = `INSERT INTO ${KINDS[kind].table} (${columns}) VALUES (${columns.map(() => '?')})`
  return Number(store.prepare(sql).run(Object.values(row)).lastInsertRowid)
}

export function update(store: Store, kind: ItemKind, id: number, columns: Record<string, unknown>): void {
  const changes = Object.keys(columns).map((column) => `${column} = ?`)
  store.prepare(`UPDATE ${KINDS[kind].table} SET ${changes} WHERE id = ?`).run(Object.values(columns), id)
}

/**
 * `name`, or "name (2)" and so on if another of its kind has it. A sensitivity analysis is told apart by its main one, a
 * member by its row, and a run by its analysis and time.
 */
export function freeName(store: Store, kind: ItemKind, name: string, own: Partial<Row> = {}): string {
  if (kind === 'run' || own.row_id) return name
  const fellows = kind === 'analysis' ? `AND row_id IS NULL AND main_id IS ${Number(own.main_id) || 'NULL'}` : ''
  const others = store.prepare(`SELECT name FROM ${KINDS[kind].table} WHERE id <> ? ${fellows}`).pluck()
  const taken = new Set((others.all(own.id ?? 0) as string[]).map((other) => other.toLowerCase()))
  let free = name
  for (let copy = 2; taken.has(free.toLowerCase()); copy++) free = `${name} (${copy})`
  return free
}

export function rename(store: Store, kind: ItemKind, id: number, name: string): void {
  update(store, kind, id, { name: freeName(store, kind, name, rowOf(store, kind, id)) })
}

function collect(store: Store, kind: ItemKind, row: Row, found: Map<string, Deleted[number]>): void {
  if (found.has(`${kind} ${row.id}`)) return
  found.set(`${kind} ${row.id}`, { kind, row })
  for (const [child, condition] of Object.entries(KINDS[kind].children) as [ItemKind, string][]) {
    const rows = store.prepare(`SELECT * FROM ${KINDS[child].table} WHERE ${condition}`).all({ id: row.id })
    for (const each of rows) collect(store, child, each as Row, found)
  }
}

export function remove(store: Store, kind: ItemKind, ...ids: number[]): Deleted {
  const found = new Map<string, Deleted[number]>()
  for (const id of ids) collect(store, kind, rowOf(store, kind, id), found)
  for (const id of ids) store.prepare(`DELETE FROM ${KINDS[kind].table} WHERE id = ?`).run(id)
  return [...found.values()]
}

/** Ids are never used twice, so each row gets its own back. */
export function restore(store: Store, deleted: Deleted): void {
  store.pragma('defer_foreign_keys = ON')
  for (const { kind, row } of deleted) insert(store, kind, { ...row, name: freeName(store, kind, row.name, row) })
}
