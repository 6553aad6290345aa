import { type Authored, authoredForRun, type AuthoredForRun } from '../../analysis/answer/author-input.ts'
import type { OptionValues } from '../../analysis/options/spec.ts'
import { isReadOnly } from '../../common/node/write.ts'
import type { ProjectView, StoredRun } from '../../contract/views.ts'
import { identified } from '../../data/row-identity.ts'
import type { DataSet } from '../../data/table.ts'
import { shareAccepted, withAccepted } from './accepted.ts'
import { type AdoptedRow, type AdoptedRun, adoptRows, adoptRuns } from './adopt-plan.ts'
import {
  type AuthoredChange,
  dropLeftJudgements,
  leaveJudgementsToRuns,
  readAuthored,
  writeAuthored,
} from './authored.ts'
import * as dataSets from './data-sets.ts'
import { ProjectFile } from './file.ts'
import type { Store } from './places.ts'
import * as items from './items.ts'
import * as plan from './plan-records.ts'
import * as records from './records.ts'

type Work<Given extends unknown[], Value> = (store: Store, ...given: Given) => Value

export type Tree = Pick<ProjectView, 'dataSets' | 'analyses'>

/** Data sets, their analyses and their runs. Each change is one transaction, on disk when the call returns. */
export class Project {
  /** Grows with each change to what the author has added. */
  authoredEdits = 0
  #file: ProjectFile
  readonly #deleted: items.Deleted[] = []
  /** A read-only project can still be restyled for an export. Save As keeps these. */
  readonly #unsaved = new Map<string, AuthoredChange>()

  private constructor(file: ProjectFile) {
    file.verify()
    this.#file = file
  }

  /** `home` is where this computer remembers the paths that a project must not hold. */
  static open(path: string, home?: string): Project {
    return new Project(new ProjectFile(path, home))
  }

  static openOrCreate(path: string, home?: string): Project {
    const file = new ProjectFile(path, home)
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
    const copy = new ProjectFile(path, this.#file.home)
    this.#file.copyTo(path, (store) => records.changePaths(store, (own) => copy.places.hide(store.places.find(own))))
    this.#file = copy
    for (const change of this.#unsaved.values()) this.setAuthored(change)
  }

  readonly dataSet = this.#reading(dataSets.readDataSet)
  readonly analysis = this.#reading(records.readAnalysis)
  readonly run = this.#reading(records.readRun)
  readonly addDataSet = this.#writing(dataSets.addDataSet)
  readonly ensureDataSet = this.#writing(dataSets.ensureDataSet)
  readonly changeDataSet = this.#writing(dataSets.changeDataSet)
  readonly enlist = this.#writing(records.enlist)
  readonly storeMade = this.#writing(plan.storeMade)
  readonly succeed = this.#writing(plan.succeed)
  readonly arrange = this.#writing(plan.arrange)

  tree(): Tree {
    return this.#file.read((store) => ({
      dataSets: dataSets.listDataSets(store),
      analyses: records.listAnalyses(store),
    }))
  }

  /** With the version that an edit of it must name. */
  versioned(id: number): DataSet & { version: number } {
    return this.#file.read((store) => ({
      ...dataSets.readDataSet(store, id),
      version: items.rowOf<{ edits: number }>(store, 'dataSet', id).edits,
    }))
  }

  /** The options of a data set's analyses, the latest first. */
  waysOfReading(id: number): OptionValues[] {
    return this.tree()
      .analyses.flatMap(({ dataSetId, values }) => (dataSetId === id ? values : []))
      .reverse()
  }

  /** The bytes of the text file that a data set came from. */
  original(id: number): Uint8Array | null {
    return this.#file.read((store) => items.rowOf<{ original: Buffer | null }>(store, 'dataSet', id).original)
  }

  latestRun(analysisId: number): StoredRun | null {
    const id = this.#file.read((store) => records.latestRunId(store, analysisId))
    return id === null ? null : this.run(id)
  }

  authored(): Authored {
    const authored = this.#file.read(readAuthored)
    for (const { kind, id, value } of this.#unsaved.values()) authored[kind][id] = value ?? undefined
    return authored
  }

  /** A run, with all that the author has added that bears on it. */
  authoredRun(id: number): StoredRun & records.RunContent {
    const stored = this.run(id)
    const ids = { dataSet: stored.dataSetId, analysis: stored.analysisId, run: id }
    return { ...stored, authored: authoredForRun(this.authored(), ids) }
  }

  /** For a run that is yet to be made. */
  authoredFor(analysis: number): AuthoredForRun {
    return authoredForRun(this.authored(), { dataSet: this.analysis(analysis).dataSetId, analysis, run: 0 })
  }

  /** A file's data, with their rows' identities and their data set's id if the project holds just these. */
  recognise(source: dataSets.Source & { id?: number }, values: OptionValues): dataSets.Source & { id?: number } {
    return this.#file.read((store) => {
      const id = source.id === undefined ? dataSets.findDataSet(store, source.dataSet, values) : undefined
      if (id === undefined) return source
      return { ...source, id, dataSet: dataSets.withStoredIds(source.dataSet, dataSets.readDataSet(store, id)) }
    })
  }

  setAuthored(change: AuthoredChange): void {
    const key = `${change.kind} ${change.id}`
    if (this.readOnly && change.kind !== 'dataSet') this.#unsaved.set(key, change)
    else {
      this.#file.write((store) => writeAuthored(store, change))
      this.#unsaved.delete(key)
    }
    this.authoredEdits++
  }

  addAnalysis(analysis: records.Analysis): number {
    return this.#file.write((store) => records.addAnalysis(store, withAccepted(store, analysis)))
  }

  updateAnalysis(id: number, change: records.AnalysisChange): void {
    this.#file.write((store) => {
      if (change.values) shareAccepted(store, id, change.values)
      records.updateAnalysis(store, id, change)
    })
  }

  addRun(analysisId: number, content: records.RunContent): number {
    return this.#file.write((store) => {
      records.enlist(store, analysisId, content.run.given)
      return records.addRun(store, analysisId, content)
    })
  }

  declare(roles: { id: number; mainId: number | null }[]): void {
    this.#file.write((store) => roles.forEach(({ id, mainId }) => plan.declare(store, id, mainId)))
  }

  /** Stores a plan made outside the project, with any runs that it has. Neither is stored twice. */
  adoptPlan(rows: AdoptedRow[], runs: AdoptedRun[] = []): void {
    this.#file.write((store) => adoptRuns(store, adoptRows(store, rows), runs))
  }

  /** Stores a run made outside the project, under the data set and analysis that match it, or else under new ones. */
  adoptRun(data: dataSets.Source | number, name: string, values: OptionValues, content: records.RunContent): number {
    return this.#file.write((store) => {
      const dataSetId = typeof data === 'number' ? data : dataSets.ensureDataSet(store, data, values)
      const analysis = { dataSetId, name, values, plan: {} }
      const analysisId = records.findAnalysis(store, analysis) ?? records.addAnalysis(store, analysis)
      // The rows of a new data set have only now been given their identities.
      const sheets = typeof data === 'number' ? [] : dataSets.readDataSet(store, dataSetId).sheets
      const ids = sheets.find((sheet) => sheet.name === content.table.sheet)?.ids
      const table = ids ? identified(content.table, ({ row }) => ids[row - 1]) : content.table
      return records.addRun(store, analysisId, { ...content, table })
    })
  }

  rename(kind: items.ItemKind, id: number, name: string): void {
    this.#file.write((store) => {
      items.rename(store, kind, id, name)
      if (kind === 'analysis') records.changePlan(store, id, { isNamed: true })
    })
  }

  duplicate(kind: 'dataSet' | 'analysis', id: number): number {
    return this.#file.write((store) => {
      if (kind === 'analysis') return plan.duplicateRow(store, id)
      const row = items.rowOf(store, kind, id)
      return items.insert(store, kind, { ...row, id: null, name: items.freeName(store, kind, `${row.name} copy`) })
    })
  }

  /** Several are undone as one. */
  delete(kind: items.ItemKind, ...ids: number[]): void {
    const deleted = this.#file.write((store) => {
      if (kind === 'dataSet') for (const id of ids) leaveJudgementsToRuns(store, id)
      return items.remove(store, kind, ...ids)
    })
    this.#deleted.push(deleted)
  }

  /** Deletes an analysis that holds nothing worth bringing back. */
  discard(id: number): void {
    this.#file.write((store) => items.remove(store, 'analysis', id))
  }

  undoDelete(): void {
    const last = this.#deleted.at(-1)
    if (!last) return
    this.#file.write((store) => {
      items.restore(store, last)
      dropLeftJudgements(store)
    })
    this.#deleted.pop()
  }

  #reading<Given extends unknown[], Value>(work: Work<Given, Value>): (...given: Given) => Value {
    return (...given) => this.#file.read((store) => work(store, ...given))
  }

  #writing<Given extends unknown[], Value>(work: Work<Given, Value>): (...given: Given) => Value {
    return (...given) => this.#file.write((store) => work(store, ...given))
  }
}
