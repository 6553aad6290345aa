/** The column that holds what the author has added to the review, a data set, an analysis or a run. */
import type { Authored, AuthoredKinds } from '../../analysis/answer/author-input.ts'
import { pack, unpack } from './content.ts'
import { rowOf } from './items.ts'
import type { Store } from './places.ts'

const TABLES = { review: 'review', dataSet: 'data_sets', analysis: 'analyses', run: 'runs' }

/** A null value takes away what was there. */
export type AuthoredChange = {
  [Kind in keyof AuthoredKinds]: { kind: Kind; id: number; value: AuthoredKinds[Kind] | null }
}[keyof AuthoredKinds]

export function readAuthored(store: Store): Authored {
  const read = <Value>(table: string): Record<number, Value> => {
    const rows = store.prepare<[], { id: number; authored: Buffer }>(
      `SELECT id, authored FROM ${table} WHERE authored IS NOT NULL`,
    )
    return Object.fromEntries(rows.all().map(({ id, authored }) => [id, unpack<Value>(authored)]))
  }
  return {
    review: read(TABLES.review),
    dataSet: { ...read('(SELECT data_set_id AS id, judgements AS authored FROM runs)'), ...read(TABLES.dataSet) },
    analysis: read(TABLES.analysis),
    run: read(TABLES.run),
  }
}

/** Before a data set is deleted: its runs whose analyses now have another data set keep its judgements. */
export function leaveJudgementsToRuns(store: Store, dataSetId: number): void {
  store
    .prepare(
      `UPDATE runs SET judgements = (SELECT authored FROM data_sets WHERE id = :id)
       WHERE data_set_id = :id AND analysis_id IN (SELECT id FROM analyses WHERE data_set_id <> :id)`,
    )
    .run({ id: dataSetId })
}

/** Once it is back, they read its own again. */
export function dropLeftJudgements(store: Store): void {
  store.exec(
    'UPDATE runs SET judgements = NULL WHERE judgements NOT NULL AND data_set_id IN (SELECT id FROM data_sets)',
  )
}

export function writeAuthored(store: Store, { kind, id, value }: AuthoredChange): void {
  if (kind !== 'review') rowOf(store, kind, id)
  store.prepare(`UPDATE ${TABLES[kind]} SET authored = ? WHERE id = ?`).run(value && pack(value), id)
}
