/** A key entry and the data that it stands for are drawn alike. Each datum is known by what it says on hover. */
import { createCanvas, loadImage } from '@napi-rs/canvas'
import { describe, expect, test } from 'vitest'
import { figureBytes } from '../../src/document/node/writers.ts'
import { judgementBars } from '../../src/document/plots/judgement-bars.ts'
import type { Spot } from '../../src/document/plots/marks.ts'
import { networkFigure } from '../../src/document/plots/network.ts'
import { styled } from '../../src/document/plots/style.ts'
import { trafficLights } from '../../src/document/plots/traffic-lights.ts'
import { drawingOf, keyItemsOf } from '../support/drawing.ts'
import { JUDGED } from '../support/judged.ts'
import { example, figuresOf, runOf, SCENARIOS, worked } from '../support/report-runs.ts'

const VIEWS = [{}, { theme: 'dark' }, { greyscale: true }]
const figureOf = (run, name) => figuresOf(run).find((figure) => figure.name === name)
const hue = (colour) => String(colour).slice(0, 7)
const distinct = (items) => [...new Set(items)]

function keyLook(figure, text, view) {
  const items = keyItemsOf(figure.define(view)).filter((item) => item.text.startsWith(text))
  expect(items, text).toHaveLength(1)
  const [{ colour, shape = 'circle', rotation = 0, dash }] = items
  return dash ? `${hue(colour)} line ${dash}` : `${hue(colour)} ${shape} ${rotation}`
}

function lookOf(set) {
  if (!set.showLine) return `${hue(set.pointBackgroundColor)} ${set.pointStyle} ${set.pointRotation}`
  return `${hue(set.borderColor)} line ${set.borderDash.length > 1 ? set.borderDash : ''}`
}

/** `entries` gives, for each entry of the key, a part of its data's hover text. */
function expectKeyed(figure, entries) {
  for (const view of VIEWS) {
    const { datasets } = figure.define(view).data
    const looks = Object.entries(entries).map(([text, said]) => {
      const own = datasets.filter(({ data }) => data.some(({ tip }) => tip?.join('\n').match(said)))
      expect(distinct(own.map(lookOf)), text).toEqual([keyLook(figure, text, view)])
      return JSON.stringify([lookOf(own[0]), own[0].pointBackgroundColor])
    })
    expect(distinct(looks)).toEqual(looks)
  }
}

function colourName(colour) {
  const [red, green, blue] = typeof colour === 'string' ? Buffer.from(colour.slice(1, 7), 'hex') : colour
  if (green > 1.5 * red && green > blue) return 'green'
  if (red > 2 * green && red > 2 * blue) return 'red'
  return Math.min(red, green) > 1.5 * blue ? 'yellow' : 'none'
}

describe('judgements', () => {
  const domains = ['A', 'B', 'C', 'D'].map((name) => ({ name, kind: 'bias' as const }))
  const about = {
    id: '',
    name: '',
    alt: '',
    domains,
    rows: [{ name: 'Amber', judgements: ['low', 'unclear', 'high', 'missing'] as const }],
  } as never
  const lights = trafficLights(about)
  const counts = [{ ...domains[0], low: 5, unclear: 3, high: 2, missing: 0 }]

  test('in traffic lights have the symbols of the key, and their signs', () => {
    expectKeyed(lights, {
      'Low (+)': /A\nLow/,
      'Unclear (?)': /B\nUnclear/,
      'High (−)': /C\nHigh/,
      'Not judged': /D\nNot/,
    })
    expect(drawingOf(lights).text.at(-1)!.cells).toEqual(['+', '?', '−', ''])
  })

  test('are green for low risk, yellow for unclear and red for high, in the pixels of the plot and of its key', async () => {
    const image = await loadImage(Buffer.from(await figureBytes(lights, 'png')))
    const context = createCanvas(image.width, image.height).getContext('2d')
    context.drawImage(image, 0, 0)
    const coloursAcross = (y) => {
      const { data } = context.getImageData(0, Math.round((y * image.height) / lights.height), image.width, 1)
      const names = Array.from({ length: image.width }, (_, x) => colourName(data.subarray(4 * x, 4 * x + 3)))
      return distinct(names).filter((name) => name !== 'none')
    }
    expect(coloursAcross(lights.headings!.height + 7)).toEqual(['green', 'yellow', 'red'])
    expect(coloursAcross(lights.height - 10)).toEqual(['green', 'yellow', 'red'])
  })

  test('in bars have the colours of the key, each as long as its share', () => {
    const definition = judgementBars('', counts).define()
    const bars = definition.data.datasets.map(({ backgroundColor, data: [from, to] }) => [
      hue(backgroundColor),
      Math.round(10 * ((to as Spot).x - (from as Spot).x)),
    ])
    const key = keyItemsOf(definition)
    expect(key.map(({ text, colour }) => `${text} ${colourName(colour)}`)).toEqual([
      'Low (+) green',
      'Unclear (?) yellow',
      'High (−) red',
    ])
    expect(bars).toEqual(key.map(({ colour }, at) => [colour, [5, 3, 2][at]]))
  })

  test("have QUADAS-3's words in its figures", () => {
    for (const figure of [
      trafficLights({ ...(about as object), tool: 'QUADAS-3' } as never),
      judgementBars('', counts, 'QUADAS-3'),
    ]) {
      expect(drawingOf(figure).key[1].text).toBe('Insufficient information (?)')
      expect(JSON.stringify([figure.alt, figure.define().data])).not.toMatch(/unclear(?!")|Unclear/)
    }
  })

  test('mark the studies of an SROC plot as its key says', () => {
    const figure = styled(figureOf(runOf(JUDGED, { method: 'b' }), 'SROC plot'), {
      colouring: 'Risk of bias: Reference standard',
    })
    expectKeyed(figure, { 'Low risk': /^Amber/, 'Unclear risk': /^Daisy/, 'High risk': /^Kale/ })
    expect(['Low', 'Unclear', 'High'].map((text) => colourName(keyLook(figure, text, {})))).toEqual([
      'green',
      'yellow',
      'red',
    ])
  })
})

describe('in an SROC plot', () => {
  test('each layer is drawn as its entry is', () => {
    const figure = figureOf(example({ method: 'b' }), 'SROC plot')
    const ids = figure.layers.map(({ id }) => id)
    const looks = figure.layers
      .filter(({ isOffByDefault }) => !isOffByDefault)
      .map(({ id, label }) => {
        const view = { hidden: ids.filter((other) => other !== id) }
        const [set] = figure.define(view).data.datasets
        expect(lookOf(set), label).toBe(keyLook(figure, label, view))
        return `${lookOf(set)} ${set.pointBackgroundColor}`
      })
    expect(distinct(looks)).toHaveLength(5)
  })

  test("a level's studies and summary have its symbol, and so do its rows of the forest plot", () => {
    const run = worked({ method: 'b' })
    const entries = {
      'Episode-based': /\(Episode-based\)|: Episode-based\n/,
      'Patient-based data': /\(Patient-based data\)|: Patient-based data\n/,
    }
    const figure = figureOf(run, 'SROC plot')
    expectKeyed(figure, entries)
    const { datasets } = figureOf(run, 'Forest plot').define().data
    const rowLooks = (study) =>
      distinct(datasets.filter(({ data }) => data.some(({ tip }) => tip?.[0] === study)).map(lookOf))
    expect([rowLooks('Allan 2005'), rowLooks('Suankratay 2006')]).toEqual(
      Object.keys(entries).map((text) => [keyLook(figure, text, {})]),
    )
  })

  test('each of several analyses has its own symbol', () => {
    const names = ['0.5', '1.0', '1.5'].map((cutOff) => `Platelia - cutoff ${cutOff}`)
    const figure = figuresOf(SCENARIOS['several tests']({ method: 'b' })).find(({ id }) => id === 'overview-sroc-plot')
    expectKeyed(figure, Object.fromEntries(names.map((name) => [name, `Summary: ${name}`])))
  })
})

describe('the key names the data of', () => {
  const run = example({ method: 'b', sections: 'all', prevalence: '0.1', deeks: 'y' })
  const itself = (...texts) => Object.fromEntries(texts.map((text) => [text, `^${text}`]))

  test('the picture of 1,000 people', () => {
    expectKeyed(
      figureOf(run, '1,000 people'),
      itself('True positives', 'False negatives', 'False positives', 'True negatives'),
    )
  })

  test('the post-test plot', () => {
    expectKeyed(figureOf(run, 'Post-test probability'), itself('Positive result', 'Negative result'))
  })

  test("Deeks' plot", () => {
    const figure = figureOf(run, "Deeks' funnel plot")
    const looks = drawingOf(figure).key.map(({ text }) => keyLook(figure, text, {}))
    expect(figure.define().data.datasets.map(lookOf)).toEqual(looks)
  })

  test('the plot against the threshold', () => {
    const figure = figureOf(SCENARIOS['several thresholds']({}), 'Accuracy by threshold')
    expectKeyed(figure, { Sensitivity: /\nSensitivity/, Specificity: /\nSpecificity/ })
    // Sensitivity falls as the threshold rises, and specificity climbs.
    const curves = figure.define().data.datasets.filter(({ borderWidth }) => borderWidth > 2)
    const colourOf = (isFalling) => hue(curves.find(({ data }) => data[0].y > data.at(-1).y === isFalling).borderColor)
    expect([true, false].map(colourOf)).toEqual(
      ['Sensitivity', 'Specificity'].map((text) => hue(keyLook(figure, text, {}))),
    )
  })

  test('the latent class plot', () => {
    const figure = figureOf(SCENARIOS['an imperfect reference']({}), 'Latent class plot')
    expectKeyed(figure, { ...itself('Reference taken as perfect', 'Reference allowed to err'), Study: /^Study \d/ })
  })

  test('a network whose names have no room', () => {
    const tests = ['A', 'B', 'C'].map((letter) => ({ name: letter.repeat(20), studies: 3 }))
    const figure = networkFigure('', { tests, links: [] }, 230)
    expectKeyed(figure, { '1: A': /^A/, '2: B': /^B/, '3: C': /^C/ })
    const { text, marks } = drawingOf(figure)
    const [top] = marks[0].points
    expect(text.filter(({ y }) => y > top.y).map(({ cells }) => cells)).toEqual([['1']])
  })
})
