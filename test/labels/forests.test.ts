import { expect, test } from 'vitest'
import type { Drawing } from '../support/drawing.ts'
import { analysed } from '../support/product.ts'
import { expectClose, expectRows } from './expect.ts'
import { ARMS, COMPARISONS, ELISA, ELISA_ALONE, limits, PAIRED, R, rowsOf, TESTS } from './known.ts'

/** A forest plot's lines of text, by the headings over them. */
function textRows({ text: [headings, ...lines] }: Drawing) {
  return lines.map(({ cells }) => Object.fromEntries(cells.map((cell, at) => [headings.cells[at], cell])))
}

/** The estimate and limits drawn beside a line of text, read off the ticks of the panel that has this title. */
function drawn(figure: Drawing, line: number, title: string, scale = (value: number) => value) {
  const [headings, ...lines] = figure.text
  const { ticks } = figure.x
  const starts = [...ticks.keys()].filter((at) => at === 0 || ticks[at].value - ticks[at - 1].value === 0.25)
  const panel = headings.cells.slice(-starts.length).indexOf(title)
  const own = ticks.slice(starts[panel], starts[panel + 1])
  const [left, right] = [own[0], own.at(-1)!].map(({ value, label }) => ({
    x: value,
    value: scale(Number(label)),
  }))
  const places = (isDots: boolean) =>
    figure.marks
      .filter(({ kind }) => (kind === 'dots') === isDots)
      .flatMap(({ points }) => points)
      .filter(({ x, y }) => y === lines[line].y && x >= left.x && x <= right.x)
      .map(({ x }) => left.value + ((x - left.x) / (right.x - left.x)) * (right.value - left.value))
  return [...places(true), Math.min(...places(false)), Math.max(...places(false))]
}

function expectIntervals(figure: Drawing, lines: (object | null)[]) {
  for (const [at, line] of lines.entries()) {
    if (line) for (const [title, arm] of ARMS) expectClose(drawn(figure, at, `${title}, %`), limits(line[arm], 100))
  }
}

const accuracyCells = ({ sensitivity, specificity }, names = ['Sensitivity', 'Specificity']) => ({
  [`${names[0]}, % (95% CI)`]: limits(sensitivity, 100),
  [`${names[1]}, % (95% CI)`]: limits(specificity, 100),
})
const studyCells = (row) => ({
  Study: row.study,
  TP: row.tp,
  FP: row.fp,
  FN: row.fn,
  TN: row.tn,
  ...accuracyCells(row, ['Sens.', 'Spec.']),
})
const summaryCells = (level) => ({ Study: 'Summary', ...accuracyCells(level, ['Sens.', 'Spec.']) })

const alone = analysed(PAIRED, ELISA_ALONE)
const { options, known } = COMPARISONS[0]
const compared = analysed(PAIRED, options)

test("the forest plot has each study's counts and exact limits, then the summary", () => {
  const figure = alone.figure('Forest plot')
  expectRows(textRows(figure), [...ELISA.map(studyCells), summaryCells(R.elisa.level)])
  expectIntervals(figure, [...ELISA, R.elisa.level])
})

test('with a covariate, each level has its own studies and summary', () => {
  const figure = compared.figure('Forest plot')
  expectRows(
    textRows(figure),
    TESTS.flatMap((name) => [{ Study: name }, ...rowsOf(name).map(studyCells), summaryCells(known.levels[name])]),
  )
  expectIntervals(
    figure,
    TESTS.flatMap((name) => [null, ...rowsOf(name), known.levels[name]]),
  )
})

test('the leave-one-out plot', () => {
  const figure = alone.figure('Leave-one-out plot')
  const fits = { ...R.elisa.leftOut, None: R.elisa.level }
  expectRows(
    textRows(figure),
    Object.entries(fits).map(([study, fit]) => ({ 'Study left out': study, ...accuracyCells(fit) })),
  )
  expectIntervals(figure, Object.values(fits))
})

test.each([
  ['Relative sensitivity and specificity', { sensitivity: 'sensitivity', specificity: 'specificity' }],
  ['Relative diagnostic odds ratio', { dor: 'diagnostic odds ratio' }],
])('%s', (name, measures) => {
  const figure = compared.figure(name)
  const lines = Object.entries(measures).flatMap(([measure, words]) => [
    { Comparison: `Relative ${words}`, ratio: null },
    ...Object.entries(known.comparisons).map(([Comparison, { ratios }]) => ({ Comparison, ratio: ratios[measure] })),
  ])
  expectRows(
    textRows(figure),
    lines.map(({ Comparison, ratio }) => ({
      Comparison,
      ...(ratio && { 'Ratio (95% CI)': limits(ratio) }),
    })),
  )
  for (const [at, { ratio }] of lines.entries()) {
    if (ratio) expectClose(drawn(figure, at, 'Ratio (log scale)', Math.log).map(Math.exp), limits(ratio))
  }
})

test('the overview of tests that are analysed apart', () => {
  const figure = analysed(PAIRED, {}).figure('Overview')
  expect(textRows(figure).map((row) => row.Test)).toEqual(TESTS)
  expectRows([textRows(figure)[1]], [{ Studies: 10, ...accuracyCells(R.elisa.level) }])
  expectIntervals(figure, [null, R.elisa.level])
})
