import { describe, expect, test } from 'vitest'
import { analyse } from '../../../src/analysis/analyse.ts'
import { resultOf } from '../../../src/analysis/models/choose.ts'
import { present } from '../../../src/analysis/answer/with-author-input.ts'
import { withTicks } from '../../../src/analysis/refits.ts'
import { buildDocument, findFigure } from '../../../src/analysis/reports/report.ts'
import { flowOf } from '../../../src/document/node/flow.ts'
import { figureBytes } from '../../../src/document/node/writers.ts'
import { placeTags } from '../../../src/document/plots/tags.ts'
import { drawingOf } from '../../support/drawing.ts'
import { JUDGED } from '../../support/judged.ts'
import { reportOf } from '../../support/product.ts'
import { EXAMPLE, tableOf } from '../../support/report-runs.ts'

const table = tableOf(JUDGED)
const run = analyse({ table, values: { method: 'b' } })
const shown = (analysis) => present({ run, table, authored: { analysis } })
const styled = (name, style) => findFigure(shown({ figures: { [`${name} of `]: style } }), `group1-${name}`)
const spots = (figure) =>
  figure.define().data.datasets.flatMap((set) => set.data.filter(({ tip }) => tip).map((spot) => ({ ...spot, set })))
const names = (figure) =>
  drawingOf(figure)
    .text.map(({ cells }) => cells[0].split(' ')[0])
    .slice(1, -1)

describe('the SROC plot', () => {
  test('takes its layers, and its caption follows them', () => {
    const style = { layers: { prediction: false, intervals: true } }
    const figure = styled('sroc-plot', style)
    expect(drawingOf(figure).key.map(({ text }) => text)).toEqual([
      'Summary point',
      'Summary curve',
      '95% confidence region',
      'Study',
    ])
    const caption = flowOf(buildDocument(shown({ figures: { 'sroc-plot of ': style } }))).find(
      (item) => item.style === 'FigureCaption',
    ).text
    expect(caption).toContain("Crosses span each study's exact 95% confidence intervals.")
    expect(caption).not.toContain('prediction')
  })

  test('draws no study beyond its axes, and counts those that it leaves out', () => {
    const figure = styled('sroc-plot', { sensitivity: [0.75, 1], specificity: [0.5, 1] })
    const drawn = spots(figure).map(({ tip }) => tip[0])
    for (const study of ['Birch 1998', 'Daisy 2003', 'Fern 2001']) expect(drawn).not.toContain(study)
    expect(drawn).toHaveLength(1 + 9)
    expect(figure.note).toContain("3 studies' results lie beyond the axes.")
    expect(drawingOf(figure).y.ticks.map(({ label }) => label)).toEqual(['75%', '80%', '85%', '90%', '95%', '100%'])
  })

  test('marks each study by its own judgement, in shape as well as colour', () => {
    const figure = styled('sroc-plot', { colouring: 'Risk of bias: Reference standard' })
    const shapeOf = (study) => spots(figure).find(({ tip }) => tip[0] === study).set.pointStyle
    expect(['Amber 2009', 'Daisy 2003', 'Kale 2013'].map(shapeOf)).toEqual(['circle', 'rectRot', 'rect'])
    expect(
      drawingOf(figure)
        .key.map(({ text }) => text)
        .slice(-3),
    ).toEqual(['Low risk', 'Unclear risk', 'High risk'])
  })

  test('in greyscale has no colour, and its symbols take their size', () => {
    const colours = JSON.stringify(
      styled('sroc-plot', { greyscale: true, colouring: 'Risk of bias: Index test' }).define(),
    ).match(/#[\da-f]{6}/g)
    expect(colours.filter((colour) => !/^#(..)\1\1$/.test(colour))).toEqual([])
    const radius = (style) => spots(styled('sroc-plot', style))[0].set.pointRadius[0]
    expect(radius({ symbolSize: 1.5 })).toBeCloseTo(1.5 * radius({}))
  })

  test('is saved at its size in millimetres and its resolution, title and all', async () => {
    const png = Buffer.from(
      await figureBytes(styled('sroc-plot', { width: 85, height: 100, dpi: 600, title: 'A title' }), 'png'),
    )
    const dotsPerMetre = png.readUInt32BE(png.indexOf('pHYs') + 4)
    expect(dotsPerMetre).toBe(23622)
    expect((1000 * png.readUInt32BE(16)) / dotsPerMetre).toBeCloseTo(85, 0)
    expect((1000 * png.readUInt32BE(20)) / dotsPerMetre).toBeCloseTo(100, 0)
  })

  test('puts the names of crowded studies clear of each other, and within the frame', () => {
    const tags = Array.from({ length: 10 }, (_, at) => ({
      text: `Study ${at}`,
      x: 10 + 6 * at,
      y: 40 + (at % 3) * 5,
      radius: 3,
    }))
    const boxes = placeTags(tags, { left: 0, right: 300, top: 0, bottom: 300 }).map(({ box }) => box)
    const meet = (a, b) =>
      Math.min(a.right, b.right) - Math.max(a.left, b.left) > 1 &&
      Math.min(a.bottom, b.bottom) - Math.max(a.top, b.top) > 1
    expect(boxes.filter((a) => a.left < 0 || a.top < 0 || boxes.some((b) => a !== b && meet(a, b)))).toEqual([])
  })
})

describe('the forest plot', () => {
  test.each([
    ['Sensitivity', ['Hazel', 'Juniper', 'Elder'], 'Fern'],
    ['year', ['Juniper', 'Birch', 'Fern'], 'Larch'],
    ['Threshold', ['Juniper', 'Cedar', 'Hazel'], 'Birch'],
    ['Country', ['Cedar', 'Juniper', 'Iris'], 'Fern'],
  ])('sorts by %s', (order, first, last) => {
    const sorted = names(styled('forest-plot', { order }))
    expect([...sorted.slice(0, 3), sorted.at(-1)]).toEqual([...first, last])
  })

  test("shows each study's own covariates, and still fits the page", () => {
    const style = { order: 'year', columns: ['Country', 'Threshold', 'Gone'] }
    const [headings, first] = drawingOf(styled('forest-plot', style)).text
    expect(headings.cells.slice(0, 4)).toEqual(['Study', 'Threshold', 'Country', 'TP'])
    expect(first.cells.slice(0, 7)).toEqual(['Juniper 1995', '3.2', 'Chile', '30', '21', '2', '24'])
    const pictures = flowOf(buildDocument(shown({ figures: { 'forest-plot of ': style } }))).flatMap(
      (item) => item.figures ?? [],
    )
    expect(pictures.find(({ name }) => name === 'Forest plot').width).toBe(640)
  })

  test('offers neither counts nor names nor codes as columns', () => {
    expect(styled('forest-plot', {}).arrangement.columns.slice(0, 4)).toEqual([
      'year',
      'Threshold',
      'Country',
      'Risk of bias: Patient selection',
    ])
  })
})

test("prevalences bring the summary of findings, and none brings back the studies' quartiles", () => {
  expect(Object.keys(reportOf(shown({ prevalences: [0.05, 0.2] })).table(/^Summary of findings/)[0])).toEqual([
    'Result',
    'Prevalence / 5%',
    'Prevalence / 20%',
    'Participants (studies)',
  ])
  const given = analyse({ table, values: { prevalence: '0.3' } })
  expect(present({ run: given, table, authored: { analysis: { prevalences: [] } } }).options.prevalence).toBeNull()
})

test('unticked studies are reported as a run without them would be', () => {
  const exclude = ['Amber 2009', 'Kale 2013']
  const report = reportOf(withTicks(analyse, { run: shown({}), table }, { 0: { exclude, excludeif: [] } }))
  const [saved] = reportOf(analyse({ table, values: { method: 'b', exclude } })).table(/^Summary accuracy/)
  const { Studies, Sensitivity, Specificity } = saved
  expect(report.table(/^Sensitivity analyses/)[1]).toEqual({
    Analysis: 'Without Amber 2009 and Kale 2013',
    Studies,
    Sensitivity,
    Specificity,
  })
})

describe('several tests', () => {
  const all = tableOf(EXAMPLE)
  const several = analyse({ table: all, values: { method: 'b' } })
  const tests = several.groups.map(({ by }) => by)

  test('share an SROC plot, in which each has its own shape and its own summary', () => {
    const figure = findFigure(several, 'overview-sroc-plot')
    const points = tests.map((name) => spots(figure).find(({ tip }) => tip[0] === `Summary: ${name}`))
    expect(points.map(({ y }) => y)).toEqual(
      several.groups.map((group) => resultOf(several, group).answer.summaries[0].sensitivity.estimate),
    )
    expect(new Set(points.map(({ set }) => set.pointStyle)).size).toBe(tests.length)
  })

  test('share a forest plot, with the studies of each under its name', () => {
    const lines = drawingOf(findFigure(several, 'overview-forest-plot')).text.map(({ cells }) => cells[0])
    expect(lines.slice(1)).toEqual(
      several.groups.flatMap(({ by, rows }) => [by, ...rows.map(({ study }) => study), 'Summary']),
    )
  })

  test("keep a figure's style by their name, not by their place", () => {
    const authored = { analysis: { figures: { [`sroc-plot of ${tests[1]}`]: { title: 'Mine' } } } }
    const alone = analyse({ table: all, values: { method: 'b', test: tests[1] } })
    const isMine = (each, id) => findFigure(present({ run: each, table: all, authored }), id).alt.startsWith('Mine')
    expect([
      isMine(several, 'group1-sroc-plot'),
      isMine(several, 'group2-sroc-plot'),
      isMine(alone, 'group1-sroc-plot'),
    ]).toEqual([false, true, true])
  })
})
