import { describe, expect, test } from 'vitest'
import { PIXELS_PER_MM } from '../../src/document/plots/figure.ts'
import { fitNames } from '../../src/document/plots/fit-names.ts'
import { forestFigure } from '../../src/document/plots/forest.ts'
import { dots } from '../../src/document/plots/marks.ts'
import { FULL_WIDTH, PAGE_HEIGHT } from '../../src/document/plots/plot.ts'
import { rocFigure } from '../../src/document/plots/roc.ts'
import { STYLE_LIMITS, styled } from '../../src/document/plots/style.ts'
import { textWidth } from '../../src/document/plots/text-width.ts'
import { JUDGED } from '../support/judged.ts'
import { figuresOf, runOf } from '../support/report-runs.ts'
import { FIGURES, longName, writtenIn } from './figures-drawn.ts'

const [LEAST, MOST] = STYLE_LIMITS.millimetres

function faultsOf(figure) {
  const written = writtenIn(figure)
  const meet = (a, b) =>
    Math.min(a.right, b.right) - Math.max(a.left, b.left) > 0.5 &&
    Math.min(a.bottom, b.bottom) - Math.max(a.top, b.top) > 0.5
  return written.flatMap((box, index) => [
    ...(box.points < 7 ? [`"${box.text}" has ${box.points} pt`] : []),
    ...(box.left < -0.5 || box.top < -0.5 || box.right > figure.width + 0.5 || box.bottom > figure.height + 0.5
      ? [`"${box.text}" runs off the edge`]
      : []),
    ...written.slice(0, index).flatMap((other) => (meet(box, other) ? `"${box.text}" meets "${other.text}"` : [])),
  ])
}

test.each(Object.keys(FIGURES))(
  'at every width the text of %s has 7 pt, is whole and is clear of other text',
  (name) => {
    const figures = FIGURES[name]()
    expect(figures.length).toBeGreaterThan(1)
    for (const figure of figures) {
      for (const width of [undefined, LEAST, 85, 120, MOST]) {
        const shown = styled(figure, width === undefined ? undefined : { width })
        const where = `${figure.id} at ${width ?? 'its usual'} mm`
        const [page] = shown.pages ?? []
        if (width) expect(shown.width, where).toBe(Math.round(width * PIXELS_PER_MM))
        const drawn = page && page.width !== shown.width ? [shown, page] : [page ?? shown]
        expect.soft(drawn.flatMap(faultsOf).slice(0, 3), where).toEqual([])
        const tooLarge = (shown.pages ?? [shown]).filter((each) => each.width > FULL_WIDTH || each.height > PAGE_HEIGHT)
        expect.soft(tooLarge.length, where).toBe(0)
      }
    }
  },
  60_000,
)

describe('a narrow forest plot', () => {
  const forest = figuresOf(runOf(JUDGED, { method: 'b' })).find(({ name }) => name === 'Forest plot')
  const numbersAt = (width) =>
    writtenIn(styled(forest, { width }))
      .map(({ text }) => text)
      .filter((text) => /^\d/.test(text))

  test('keeps every count and estimate at 85 mm', () => {
    expect(numbersAt(85).sort()).toEqual(numbersAt(170).sort())
    expect(styled(forest, { width: 85 }).misfit).toBeUndefined()
  })

  test('says what it has no room for', () => {
    expect(styled(forest, { width: 60 }).misfit).toContain('"Sens., % (95% CI)"')
    const columns = forest.arrangement.columns.slice(0, 2)
    expect(styled(forest, { width: 85, columns }).misfit).toMatch(/^There is no room for "[^%]*$/)
    expect(styled(forest, { columns }).misfit).toBeUndefined()
  })
})

test('a long forest plot breaks between groups where it can, and otherwise repeats the heading', () => {
  const row = (role, text) => ({ role, cells: [text], estimates: [], series: 0 })
  const group = (name, length) => [
    row('heading', name),
    ...Array.from({ length }, (_, at) => row('item', `${name}${at}`)),
    row('summary', 'Summary'),
  ]
  const endsOf = (...groups) =>
    forestFigure({
      id: '',
      name: '',
      alt: '',
      headings: ['Study'],
      panels: [{ title: 'P', axis: { min: 0, max: 1, ticks: [] } }],
      rows: groups.flat(),
    })
      .pages!.map((page) => writtenIn(page).map(({ text }) => text))
      .map((texts) => [texts[2], texts.at(-1)])
  expect(endsOf(group('A', 36), group('B', 20))).toEqual([
    ['A', 'Summary'],
    ['B', 'Summary'],
  ])
  expect(endsOf(group('A', 46))).toEqual([
    ['A', expect.stringMatching(/^A2\d/)],
    ['A (continued)', 'Summary'],
  ])
})

test.each([30, 60, 110])('no two names are cut to the same in %i pixels', (width) => {
  const names = [
    ...Array.from({ length: 30 }, (_, at) => longName(at)),
    ...['adults', 'children'].flatMap((who) =>
      ['serum', 'urine'].map((what) => `Smith and colleagues (${who}, in hospital, by ${what}) 2004`),
    ),
    ...['a', 'b'].map((letter) => `${'x'.repeat(200)}${letter}${'x'.repeat(200)}`),
  ]
  const fitted = names.map(fitNames(names, { width: width + 20, size: 9.5 }))
  expect(new Set(fitted.map(String)).size).toBe(names.length)
  expect(fitted.flat().filter((line) => textWidth(line, 9.5) > width + 20)).toEqual([])
})

test('a name that is cut keeps what tells it from the others', () => {
  const names = [1, 2].map(longName)
  expect(names.map(fitNames(names, { width: 130, size: 9.5 })).flat()).toEqual([
    expect.stringMatching(/^The.*…1 for.*2004$/),
    expect.stringMatching(/^The.*…2 for.*2004$/),
  ])
})

describe('a summary point', () => {
  const drawnWith = (reach, style = {}) => {
    const region = [0, 1, 2, 3].map((at) => ({
      x: 0.8 + reach * Math.cos((at * Math.PI) / 2),
      y: 0.8 + reach * Math.sin((at * Math.PI) / 2),
    }))
    const marks = [dots([{ x: 0.8, y: 0.8, region }], { colour: '#0065a4' }, { radius: 6 })]
    const content = () => ({
      layers: [{ id: 'summary', label: '', marks, key: [], isRegion: true }],
      series: [],
      remarks: [],
    })
    const figure = styled(rocFigure({ id: '', name: '', alt: '', content }), style)
    const [{ pointRadius, pointBackgroundColor }] = figure.define().data.datasets
    return { radius: pointRadius![0], fill: String(pointBackgroundColor), note: figure.note }
  }

  test('has its usual size in a large region, and shrinks in a small one', () => {
    expect(drawnWith(0.1).radius).toBe(6)
    // The frame is about 355 pixels wide.
    for (const symbolSize of [1, 2]) expect(drawnWith(0.02, { symbolSize }).radius).toBeLessThan(0.02 * 355 * 0.6)
    expect(drawnWith(0.02, { sensitivity: [0.7, 0.9], specificity: [0.7, 0.9] }).radius).toBe(6)
  })

  test('is a ring about a region that any symbol would hide, and the caption says so', () => {
    expect(drawnWith(0.005)).toMatchObject({ fill: 'transparent', note: expect.stringContaining('ring') })
    expect(drawnWith(0.02).note).toBe('')
  })
})
