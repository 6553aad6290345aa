/** Plots of many tests, and of several analyses together. */
import { describe, expect, test } from 'vitest'
import { resultOf } from '../../../src/analysis/models/choose.ts'
import { srocOfAnalyses } from '../../../src/analysis/sections/sroc-plot.ts'
import { styled } from '../../../src/document/plots/style.ts'
import { compute } from '../../../src/main/runs/compute.ts'
import { drawingOf } from '../../support/drawing.ts'
import { example, EXAMPLE, figuresOf, manyStudies, runOf } from '../../support/report-runs.ts'

const STANDARD = { defaults: 'metadas', sections: 'comparison' }
const tipped = (figure) =>
  drawingOf(figure).marks.flatMap(({ points, colour }) =>
    points.flatMap((spot) => (spot.tip ? { ...spot, colour } : [])),
  )
const first = (run) => resultOf(run, run.groups[0])

describe('six tests', () => {
  const kinds = ['A', 'B', 'C', 'D', 'E', 'F']
  const run = runOf(manyStudies(6, { kinds }), { ...STANDARD, covariate: 'kind', method: 'b', cvvariances: 'nested' })
  const { summaries, contrasts } = first(run).answer
  const figures = figuresOf(run)
  const figure = (id) => figures.find((each) => each.id === `group1-${id}`)

  test('first appear as named points with their own intervals, all within the axes', () => {
    const definition = figure('sroc-plot').define()
    expect(tipped(figure('sroc-plot')).map(({ tip, y }) => [tip![0], y])).toEqual(
      summaries.map(({ label, sensitivity }) => [`Summary: ${label}`, sensitivity!.estimate]),
    )
    const { layers } = drawingOf(figure('sroc-plot'))
    expect(
      layers['95% confidence intervals'].map(({ points }) => [points[0].y, points[1].y, points[2].x, points[3].x]),
    ).toEqual(summaries.map(({ sensitivity: se, specificity: sp }) => [se!.lower, se!.upper, sp!.lower, sp!.upper]))
    expect(definition.plugins.map(({ id }) => id)).toContain('tags')
    expect(definition.options.scales.y.min).toBeGreaterThan(0)
    expect(definition.options.scales.y.min).toBeLessThanOrEqual(
      Math.min(...summaries.map(({ sensitivity }) => sensitivity!.lower!)),
    )
  })

  test('have whole axes again once the studies are drawn', () => {
    expect(styled(figure('sroc-plot'), { layers: { studies: true } }).define().options!.scales!.y!.min).toBe(0)
  })

  test('have a panel each, with their own studies and summary under their name', () => {
    const labels = drawingOf(figure('sroc-panels')).text.flatMap(({ cells }) => cells)
    expect(labels.filter((text) => text.endsWith('(6)'))).toEqual(kinds.map((kind) => `${kind} (6)`))
    const frames = drawingOf(figure('sroc-panels')).marks.filter(({ points }) => points.length === 3)
    const spots = tipped(figure('sroc-panels'))
    summaries.forEach(({ label, sensitivity, specificity }, index) => {
      const [top, corner, right] = frames[index].points
      const inside = spots.filter(({ x, y }) => x >= corner.x && x <= right.x && y >= top.y && y <= corner.y)
      expect(inside.map(({ tip }) => /(\w)\)?$/.exec(tip![0])![1])).toEqual(Array(7).fill(label))
      expect((corner.y - inside[0].y) / (corner.y - top.y)).toBeCloseTo(sensitivity!.estimate)
      expect((right.x - inside[0].x) / (right.x - corner.x)).toBeCloseTo(specificity!.estimate)
    })
  })

  test('are compared with the reference first, the highest first, and every pair has its own ratios once', () => {
    const [reference, others] = ['', '-others'].map((end) =>
      drawingOf(figure(`relative-sensitivity-plot${end}`)).text.slice(1),
    )
    expect(reference.map(({ cells }) => cells[0])).toEqual(['Against A', 'F', 'E', 'D', 'C', 'B'])
    let versus = ''
    const read = [...reference, ...others].flatMap(({ cells: [name, ...ratios] }) => {
      if (ratios.length === 0) versus = name.replace('Against ', '')
      return ratios.length === 0 ? [] : `${name}/${versus} ${ratios.map((text) => text.split(' ')[0])}`
    })
    const known = contrasts.map(
      (each) =>
        `${each.level}/${each.versus} ${[each.sensitivityRatio, each.specificityRatio].map((ratio) => ratio!.estimate.toFixed(2))}`,
    )
    expect(read.sort()).toEqual(known.sort())
  })
})

test('a curve through all thresholds is drawn with the point at the usual one, and each result once', () => {
  const lines = EXAMPLE.trim().split(/\r?\n/)
  const csv = [lines[0], ...lines.slice(1).filter((line) => /cutoff 1\.0/.test(line))].join('\n')
  const all = first(runOf(csv, { ...STANDARD, method: 'h', atspec: '0.9' }))
  const usual = first(example({ ...STANDARD, method: 'b', exclude: ['Pinel 2003', 'Becker 2003'] }))
  const {
    figures: [figure],
    caption,
  } = srocOfAnalyses(
    [
      { ...all, name: 'All' },
      { ...usual, name: 'Usual' },
    ],
    'together',
  )
  const { key, layers } = drawingOf(figure)
  const nameOf = (colour) => key.find((item) => colour.startsWith(item.colour))!.text
  expect(layers['Summary curve'].map(({ colour }) => nameOf(colour))).toEqual(['All'])
  const spots = tipped(figure)
  expect(spots[0]).toMatchObject({
    tip: expect.arrayContaining(['Summary: Usual']),
    y: usual.answer.summaries[0].sensitivity!.estimate,
  })
  expect(spots).toHaveLength(1 + 12)
  expect(spots.slice(1).flatMap(({ tip, colour }) => (nameOf(colour) === 'All' ? tip![0] : []))).toEqual([
    'Becker 2003',
    'Pinel 2003',
  ])
  expect(caption).toContain('fitted separately')
})

test('many analyses are shared among several plots, each of them once', () => {
  const kinds = Array.from({ length: 13 }, (_, at) => `Test ${at + 10}`)
  const run = runOf(manyStudies(5, { kinds }), { ...STANDARD, byvar: 'kind', method: 'b' })
  const plots = figuresOf(run).filter(({ id }) => id.startsWith('overview-sroc-plot'))
  expect(plots.map((plot) => drawingOf(plot).key.flatMap(({ text }) => /^Test \d+/.exec(text) ?? []))).toEqual([
    kinds.slice(0, 7),
    kinds.slice(7),
  ])
})

test('the summary point of a large analysis leaves its region in view', () => {
  const radiusOf = (studies) =>
    figuresOf(runOf(manyStudies(studies), { ...STANDARD, method: 'b' }))[0].define().data.datasets[0].pointRadius[0]
  expect(radiusOf(150)).toBeLessThan(0.7 * radiusOf(8))
})

test('a report of a thousand tests and one is refused before any is fitted', () => {
  const rows = Array.from({ length: 2002 }, (_, row) =>
    [`Study ${row % 2}`, 20 + (row % 7), 5, 4 + (row % 5), 60, `Test ${row >> 1}`].map(String),
  )
  const sheets = [{ name: 'data', cells: [['study', 'tp', 'fp', 'fn', 'tn', 'test'], ...rows] }]
  const job = {
    dataSet: { name: 'data.csv', path: null, kind: 'typed' as const, sheets, log: [] },
    values: { rfile: 'r.docx' },
    notes: [],
  }
  expect(() => compute(job, () => expect.unreachable('A fit began.'))).toThrow(/2,002 figures.*fewer tests/)
})
