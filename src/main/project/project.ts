import type { Database } from 'better-sqlite3'
import { type Authored, authoredForRun, type AuthoredForRun } from '../../analysis/answer/author-input.ts'
import type { OptionValues } from '../../analysis/options/spec.ts'
import { isReadOnly } from '../../common/node/write.ts'
import type { ProjectView, StoredRun } from '../../contract/views.ts'
import type { Assessment } from '../../data/quality/tools.ts'
import type { DataSet } from '../../data/table.ts'
import { type AuthoredChange, readAuthored, writeAuthored } from './authored.ts'
import { ProjectFile } from './file.ts'
import * as items from './items.ts'
import * as records from './records.ts'

export type Tree = Pick<ProjectView, 'dataSets' | 'analyses'>

/** Data sets, their analyses and their runs. Each change is one transaction, on disk when the call returns. */
export class Project {
  #file: ProjectFile
  readonly #deleted: items.Deleted[] = []
  /** A read-only project can still be restyled for an export. Save As keeps these. */
  readonly #unsaved = new Map<string, AuthoredChange>()

  private constructor(file: ProjectFile) {
    file.verify()
    this.#file = file
  }

  static open(path: string): Project {
    return new Project(new ProjectFile(path))
  }

  static openOrCreate(path: string): Project {
    const file = new ProjectFile(path)
    file.create()
    return new Project(file)
  }

  get path(): string {
    return this.#file.path
  }

  get readOnly(): boolean {
    return isReadOnly(this.path)
  }

  get lastDeleted(): string | null {
    return this.#deleted.at(-1)?.[0].row.name ?? null
  }

  requireWritable(): void {
    this.#file.requireWritable()
  }

  /** From here on the copy is the project, and the old file is left as it is. */
  saveAs(path: string): void {
    this.#file.copyTo(path)
    this.#file = new ProjectFile(path)
    for (const change of this.#unsaved.values()) this.setAuthored(change)
  }

  tree(): Tree {
    return this.#file.read((database) => ({
      dataSets: records.listDataSets(database),
      analyses: records.listAnalyses(database),
    }))
  }

  dataSet(id: number): DataSet {
    return this.#file.read((database) => records.readDataSet(database, id))
  }

  /** The bytes of the text file that a data set came from. */
  original(id: number): Uint8Array | null {
    return this.#file.read((database) => items.rowOf<{ original: Buffer | null }>(database, 'dataSet', id).original)
  }

  analysis(id: number): records.Analysis {
    return this.#file.read((database) => records.readAnalysis(database, id))
  }

  run(id: number): StoredRun {
    return this.#file.read((database) => records.readRun(database, id))
  }

  authored(): Authored {
    const authored = this.#file.read(readAuthored)
    for (const { kind, id, value } of this.#unsaved.values()) authored[kind][id] = value ?? undefined
    return authored
  }

  /** A run, with all that the author has added that bears on it. */
  authoredRun(id: number): StoredRun & records.RunContent {
    const stored = this.run(id)
    return { ...stored, authored: this.authoredFor(stored.analysisId, id) }
  }

  authoredFor(analysis: number, run = 0): AuthoredForRun {
    return authoredForRun(this.authored(), { dataSet: this.analysis(analysis).dataSetId, analysis, run })
  }

  /** Those entered for this data set, or for the one that holds just this. */
  judgementsOf(data: records.Source | number): Assessment | undefined {
    return this.#file.read((database) => {
      const id = typeof data === 'number' ? data : records.findDataSet(database, data.dataSet)
      return id === undefined ? undefined : readAuthored(database).dataSet[id]
    })
  }

  setAuthored(change: AuthoredChange): void {
    const key = `${change.kind} ${change.id}`
    if (this.readOnly && change.kind !== 'dataSet') return void this.#unsaved.set(key, change)
    this.#file.write((database) => writeAuthored(database, change))
    this.#unsaved.delete(key)
  }

  addDataSet(source: records.Source): number {
    return this.#file.write((database) => records.addDataSet(database, source))
  }

  /** The id of the data set that already holds just this, or else of a new one. */
  ensureDataSet(source: records.Source): number {
    return this.#file.write((database) => ensureDataSet(database, source))
  }

  updateDataSet(id: number, content: records.DataContent): void {
    this.#file.write((database) => records.updateDataSet(database, id, content))
  }

  replaceSource(id: number, source: records.Source): void {
    this.#file.write((database) => records.replaceSource(database, id, source))
  }

  addAnalysis(analysis: records.Analysis): number {
    return this.#file.write((database) => records.addAnalysis(database, analysis))
  }

  updateAnalysis(id: number, change: { values?: OptionValues; dataSetId?: number }): void {
    this.#file.write((database) => records.updateAnalysis(database, id, change))
  }

  addRun(analysisId: number, content: records.RunContent): number {
    return this.#file.write((database) => records.addRun(database, analysisId, content))
  }

  /** Stores a run made outside the project, under the data set and analysis that match it, or else under new ones. */
  adoptRun(data: records.Source | number, name: string, values: OptionValues, content: records.RunContent): number {
    return this.#file.write((database) => {
      const dataSetId = typeof data === 'number' ? data : ensureDataSet(database, data)
      const analysis = { dataSetId, name, values }
      const analysisId = records.findAnalysis(database, analysis) ?? records.addAnalysis(database, analysis)
      return records.addRun(database, analysisId, content)
    })
  }

  rename(kind: items.ItemKind, id: number, name: string): void {
    this.#file.write((database) => items.rename(database, kind, id, name))
  }

  duplicate(kind: 'dataSet' | 'analysis', id: number): number {
    return this.#file.write((database) => {
      const row = items.rowOf(database, kind, id)
      const name = items.freeName(database, kind, `${row.name} copy`)
      return items.insert(database, kind, { ...row, id: null, name, ...(kind === 'analysis' && { runs_made: 0 }) })
    })
  }

  delete(kind: items.ItemKind, id: number): void {
    this.#deleted.push(this.#file.write((database) => items.remove(database, kind, id)))
  }

  undoDelete(): void {
    const last = this.#deleted.at(-1)
    if (!last) return
    this.#file.write((database) => items.restore(database, last))
    this.#deleted.pop()
  }
}

function ensureDataSet(database: Database, source: records.Source): number {
  return records.findDataSet(database, source.dataSet) ?? records.addDataSet(database, source)
}
