// Two projects whose ids are alike are edited at random, through the page's own model of a data set, and compared with a
// plain list of their studies.
import { writeFileSync } from 'node:fs'
import fc from 'fast-check'
import { expect, test } from 'vitest'
import { enteredQuality } from '../../../src/analysis/answer/entered-judgements.ts'
import { readIdentified } from '../../../src/data/row-identity.ts'
import { clearRange, insertRows, sortRows, writeBlock } from '../../../src/renderer/sheets/sheet-edits.ts'
import { judge } from '../../support/judging.ts'
import { start } from './start.ts'

const JUDGEMENTS = ['low', 'high', 'unclear']
const FEWEST = 3

/** `rows` are { study, cells }. A study is an object, which holds what was said of it. */
async function projectOf(app, name, isNamed, unique) {
  const { request, at } = app
  const header = [...(isNamed ? ['Study'] : []), 'TP', 'FP', 'FN', 'TN']
  const newRow = () => ({
    study: {},
    cells: header.map((heading) => (heading === 'Study' ? `Author${unique()}` : unique())),
  })
  const own = { path: at(`${name}.dtaproj`), file: at(`${name}.csv`), header, isNamed, newRow, undo: [], redo: [] }
  own.rows = Array.from({ length: 5 }, newRow)
  writeFileSync(own.file, sheetOf(own).join('\n'))
  await request('project.new', {})
  await request('data.import', { path: own.file })
  await request('analysis.create', { dataSetId: 1, values: {} })
  await request('project.saveAs', { path: own.path })
  return own
}

const sheetOf = ({ header, rows }) => [header, ...rows.map(({ cells }) => cells)]
const shuffled = (rows, seed) =>
  fc.sample(fc.shuffledSubarray(rows, { minLength: rows.length }), { seed, numRuns: 1 })[0]

async function play(isNamed, steps) {
  const app = await start()
  const { request, project, grid } = app
  let count = 10
  const unique = () => String(count++)
  let other = await projectOf(app, 'a', !isNamed, unique)
  let own = await projectOf(app, 'b', isNamed, unique)
  let data = await grid(1)
  const cells = () => data.dataSet.value.sheets[0].cells
  const table = async () => readIdentified(await request('data.get', { id: 1 })).table
  const nameOf = (at) => (own.isNamed ? own.rows[at].cells[0] : `Row ${at + 2}`)
  const retyped = (rows, at, column, text) => rows.with(at, { ...rows[at], cells: rows[at].cells.with(column, text) })

  /** Undo takes the `edits` back one at a time. */
  async function change(rows, ...edits) {
    own.undo.push({ rows: own.rows, edits: edits.length })
    own.redo = []
    own.rows = rows
    for (const edit of edits) await data.edit(0, edit(cells()))
  }
  const type = (at, column, text) =>
    change(retyped(own.rows, at, column, text), (sheet) => writeBlock(sheet, { row: at + 1, column }, [[text]]))
  const paste = (at, rows) => (sheet) =>
    writeBlock(
      sheet,
      { row: at + 1, column: 0 },
      rows.map((row) => row.cells),
    )
  async function restore(way, from, to) {
    const step = from.pop()
    if (!step) return expect(data.nextStep(way, 0)).toBeUndefined()
    to.push({ ...step, rows: own.rows })
    own.rows = step.rows
    for (let edit = 0; edit < step.edits; edit++) await data.restore(way, 0)
  }
  async function reopen() {
    data = await grid(1)
    Object.assign(own, { undo: [], redo: [] })
  }

  const actions = {
    count: (at, seed) => type(at, own.header.length - 1 - (seed % 4), unique()),
    rename: (at) => own.isNamed && type(at, 0, `Author${unique()}`),
    insert(at) {
      const row = own.newRow()
      return change(own.rows.toSpliced(at, 0, row), (sheet) => insertRows(sheet, at + 1, 1), paste(at, [row]))
    },
    delete: (at) =>
      own.rows.length > FEWEST && change(own.rows.toSpliced(at, 1), (sheet) => sheet.toSpliced(at + 1, 1)),
    replace(at) {
      const row = own.newRow()
      return change(own.rows.with(at, row), paste(at, [row]))
    },
    move(at) {
      const whole = { first: { row: at + 1, column: 0 }, last: { row: at + 1, column: own.header.length } }
      const edits = [
        (sheet) => clearRange(sheet, whole),
        paste(own.rows.length, [own.rows[at]]),
        (sheet) => sheet.toSpliced(at + 1, 1),
      ]
      return change([...own.rows.toSpliced(at, 1), own.rows[at]], ...edits)
    },
    sort(_, seed) {
      const column = own.header.length - 1 - (seed % 4)
      const places = own.rows.map((_, at) => at + 1)
      const rows = own.rows.toSorted((a, b) => b.cells[column] - a.cells[column])
      return change(rows, (sheet) => sortRows(sheet, places, column, -1, '.'))
    },
    pasteInAnotherOrder(_, seed) {
      const rows = shuffled(own.rows, seed)
      return change(rows, paste(0, rows))
    },
    undo: () => restore('undo', own.undo, own.redo),
    redo: () => restore('redo', own.redo, own.undo),
    async reload(at, seed) {
      const corrected = retyped(
        own.rows,
        at,
        seed % own.header.length,
        `${own.isNamed && seed % 5 === 0 ? 'Author' : ''}${unique()}`,
      )
      own.rows = shuffled([...corrected, own.newRow()], seed)
      writeFileSync(own.file, sheetOf(own).join('\n'))
      await request('data.reload', { id: 1, version: project().dataSets[0].edits, path: own.file, values: {} })
      await reopen()
    },
    async switchProject() {
      await request('project.open', { path: other.path })
      // The cell that was half typed comes late.
      await data.edit(0, writeBlock(cells(), { row: 1, column: 1 }, [['late']]))
      ;[own, other] = [other, own]
      await reopen()
    },
    async judge(at, seed) {
      own.rows[at].study.judgement = JUDGEMENTS[seed % 3]
      await judge(request, { dataSetId: 1, table: await table() }, [{ study: nameOf(at) }], JUDGEMENTS[seed % 3])
    },
    tick(at) {
      const { study } = own.rows[at]
      study.isOut = !study.isOut
      const exclude = (project().analyses[0].values.exclude ?? []).filter((name) => name !== nameOf(at))
      return request('analysis.update', {
        id: 1,
        values: { exclude: study.isOut ? [...exclude, nameOf(at)] : exclude },
      })
    },
  }

  const opening = [0, 1, 2, 3].map((at) => [at % 2 ? 'judge' : 'tick', at, at])
  for (const [name, pick, seed] of [...opening, ...steps]) {
    await actions[name](pick % own.rows.length, seed)
    expect([cells(), (await request('data.get', { id: 1 })).sheets[0].cells]).toEqual([sheetOf(own), sheetOf(own)])
    const entered = (await request('authored.get')).dataSet[1]
    const judged = entered ? enteredQuality(entered, await table()).rows.map(({ judgements }) => judgements[0]) : []
    expect(own.rows.map((_, at) => judged[at] ?? 'missing')).toEqual(
      own.rows.map(({ study }) => study.judgement ?? 'missing'),
    )
    const out = own.rows.flatMap(({ study }, at) => (study.isOut ? nameOf(at) : []))
    expect((project().analyses[0].values.exclude ?? []).toSorted()).toEqual(out.toSorted())
  }
  await app.services.close()
}

test('every judgement and tick stays with its study, and every cell is as typed', async () => {
  const names =
    'count rename insert delete replace move sort pasteInAnotherOrder undo undo redo reload switchProject judge tick tick'
  const step = fc.tuple(fc.constantFrom(...names.split(' ')), fc.nat(50), fc.nat(1000))
  const property = fc.asyncProperty(fc.boolean(), fc.array(step, { maxLength: 40, size: 'max' }), play)
  await fc.assert(property, { seed: 22, numRuns: 12 })
})
