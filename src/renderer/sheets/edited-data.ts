/** A data set as the page shows it: what is saved, with the edits that are on their way, and what can be undone. */
import { shallowRef } from 'vue'
import { fixable, InputError } from '../../common/input-error.ts'
import type { Client } from '../../contract/client.ts'
import { carryIds, type ReadSheet } from '../../data/match-rows.ts'
import type { ReadOptions } from '../../data/reading.ts'
import { readSheet } from '../../data/reloading.ts'
import type { DataSet, Sheet } from '../../data/table.ts'
import { describeEdit, originsOf } from './describe-edit.ts'
import { type Cells, squared } from './sheet-edits.ts'

/** How far back a row that was cut is looked for. */
const CUT_MEMORY = 10

interface Step {
  at: number
  sheet: Sheet
  /** "the deletion of row 3". */
  words: string
}

export type Way = 'undo' | 'redo'

export interface Link {
  request: Client['request']
  inOrder: <Value>(task: () => Promise<Value>) => Promise<Value>
}

/** It belongs to one project for good, so an edit that comes late cannot reach another. */
export class EditedData {
  readonly session: number
  readonly id: number
  /** Null until it has arrived. */
  readonly dataSet = shallowRef<DataSet | null>(null)
  /** Why what is shown is not saved. */
  readonly problem = shallowRef<InputError | null>(null)
  readonly #steps = { undo: shallowRef<Step[]>([]), redo: shallowRef<Step[]>([]) }
  readonly #link: Link
  #saved: Sheet[] = []
  #version = -1

  constructor(link: Link, session: number, id: number) {
    this.#link = link
    this.session = session
    this.id = id
  }

  get unsavedSheets(): Sheet[] {
    return this.dataSet.value?.sheets.filter((sheet, at) => sheet !== this.#saved[at]) ?? []
  }

  /** Takes up the saved version, if that is not the one shown. Unsaved edits are never dropped for it. */
  follow(savedVersion: () => number | undefined): Promise<void> {
    return this.#link.inOrder(async () => {
      if ((savedVersion() ?? this.#version) === this.#version || this.unsavedSheets.length > 0) return
      const { version, ...dataSet } = await this.#link.request('data.get', { id: this.id })
      if (this.unsavedSheets.length > 0 || savedVersion() === undefined) return
      this.dataSet.value = dataSet
      this.#saved = dataSet.sheets
      this.#version = version
      this.#forgetSteps()
    })
  }

  /** `edited` shares the rows that it has not changed with the sheet. `way` is how the screen reads that. */
  edit(at: number, edited: Cells, way: ReadOptions = {}): Promise<void> {
    const dataSet = this.dataSet.value
    if (!dataSet) return Promise.resolve()
    const before = dataSet.sheets[at]
    const origins = originsOf(before.cells, edited)
    const cells = squared(edited, before.cells)
    const read = (sheet: Sheet): ReadSheet => ({ sheet, table: () => readSheet(dataSet, sheet, [way]).table })
    const { undo, redo } = this.#steps
    const earlier = undo.value
      .flatMap((step) => (step.at === at ? step.sheet : []))
      .slice(-CUT_MEMORY)
      .reverse()
    const ids = carryIds(read(before), read({ ...before, cells }), { origins, earlier })
    undo.value = [...undo.value, { at, sheet: before, words: describeEdit(before.cells, edited, origins) }]
    redo.value = redo.value.filter((step) => step.at !== at)
    return this.#show(dataSet, at, { ...before, cells, ids })
  }

  /** What `restore` would undo or redo. Each sheet has its own steps, so none changes a sheet that is not shown. */
  nextStep(way: Way, at: number): Step | undefined {
    return this.#steps[way].value.findLast((step) => step.at === at)
  }

  restore(way: Way, at: number): Promise<void> {
    const dataSet = this.dataSet.value
    const step = this.nextStep(way, at)
    if (!step || !dataSet) return Promise.resolve()
    const [from, to] = [this.#steps[way], this.#steps[way === 'undo' ? 'redo' : 'undo']]
    from.value = from.value.filter((other) => other !== step)
    to.value = [...to.value, { ...step, sheet: dataSet.sheets[at] }]
    return this.#show(dataSet, at, step.sheet)
  }

  /** What cannot be saved stays on screen, with its `problem`. */
  save(): Promise<void> {
    const { session, id } = this
    return this.#link.inOrder(async () => {
      try {
        for (const [at, sheet] of this.dataSet.value?.sheets.entries() ?? []) {
          if (sheet === this.#saved[at]) continue
          const edit = { session, id, version: this.#version, sheet: at, cells: sheet.cells, ids: sheet.ids ?? [] }
          this.#version = (await this.#link.request('data.edit', edit)).version
          this.#saved = this.#saved.with(at, sheet)
        }
        this.problem.value = null
      } catch (error) {
        this.problem.value = fixable(error)
      }
    })
  }

  /** Back to what is saved. */
  discard(): void {
    if (this.dataSet.value) this.dataSet.value = { ...this.dataSet.value, sheets: this.#saved }
    this.problem.value = null
    this.#forgetSteps()
  }

  #show(dataSet: DataSet, at: number, sheet: Sheet): Promise<void> {
    this.dataSet.value = { ...dataSet, sheets: dataSet.sheets.with(at, sheet) }
    return this.save()
  }

  #forgetSteps(): void {
    this.#steps.undo.value = []
    this.#steps.redo.value = []
  }
}
