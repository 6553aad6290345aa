/** One of every kind of figure, with awkward names, and what a real canvas is told to write for each. */
import { createCanvas } from '@napi-rs/canvas'
import '../../src/document/node/images.ts'
import { Chart } from '../../src/document/plots/chart.ts'
import { judgementBars } from '../../src/document/plots/judgement-bars.ts'
import { trafficLights } from '../../src/document/plots/traffic-lights.ts'
import { JUDGED } from '../support/judged.ts'
import { EVERYTHING, figuresOf, manyStudies, runOf, SCENARIOS, worked } from '../support/report-runs.ts'

export const longName = (index) => `The International Collaborative Group ${index} for the Study of Long Names 2004`
const kinds = (count) => Array.from({ length: count }, (_, at) => `Messenger RNA assay of kind ${at} (second edition)`)

const domains = Array.from({ length: 36 }, (_, at) => ({
  name: `Was item ${at} of the checklist met, as far as the paper lets one tell?`,
  kind: at < 35 ? 'bias' : 'applicability',
})) as never[]
const JUDGEMENTS = ['low', 'unclear', 'high', 'missing'] as const

/** The first of each kind. */
function oneOfEach(run, wanted = /./) {
  const byKind = Map.groupBy(figuresOf(run), ({ id }) => id.replace(/\d+|basic|covariate|u[at]-/g, ''))
  return [...byKind.values()].map(([first]) => first).filter(({ id }) => wanted.test(id))
}

export const FIGURES = {
  'the worked example': () => oneOfEach(worked({ ...EVERYTHING, prevalence: '0.1' })),
  'judged studies': () => oneOfEach(runOf(JUDGED, { method: 'b' })),
  'long names': () => oneOfEach(runOf(manyStudies(50, { name: longName }), { method: 'b', influence: 'y' })),
  'eleven tests': () =>
    oneOfEach(
      runOf(manyStudies(5, { kinds: kinds(11) }), {
        covariate: 'kind',
        method: 'b',
        cvvariances: 'nested',
        limits: 'standard',
      }),
      /sroc|network|relative/,
    ),
  'several tests': () => oneOfEach(SCENARIOS['several tests']({}), /overview/),
  'a continuous covariate': () => oneOfEach(SCENARIOS['a continuous covariate']({}), /trend|sroc/),
  'several thresholds': () => oneOfEach(SCENARIOS['several thresholds']({})),
  'an imperfect reference': () => oneOfEach(SCENARIOS['an imperfect reference']({})).slice(0, 5),
  'a long checklist': () => [
    trafficLights({
      id: 'lights',
      name: 'Lights',
      alt: '',
      domains,
      rows: [0, 1, 2].map((row) => ({
        name: longName(row),
        judgements: domains.map((_, at) => JUDGEMENTS[(row + at) % 4]),
      })),
    }),
    judgementBars(
      'bars',
      domains.map((domain: object) => ({ ...domain, low: 5, unclear: 2, high: 1, missing: 1 })) as never,
    ),
  ],
}

/** Each piece of text, with its size in points and the box of its ink in pixels. */
export function writtenIn(figure) {
  const canvas = createCanvas(figure.width, figure.height)
  const context = canvas.getContext('2d')
  const written: { text: string; points: number; left: number; right: number; top: number; bottom: number }[] = []
  context.fillText = (text, x, y) => {
    if (!text.trim()) return
    const { a, b, c, d, e, f } = context.getTransform()
    const size = Number(/([\d.]+)px/.exec(context.font)![1])
    const { width } = context.measureText(text)
    const from = x - width * { left: 0, center: 0.5, right: 1 }[context.textAlign]
    const middle = y + size * ({ top: 0.5, bottom: -0.5 }[context.textBaseline] ?? 0)
    const corners = [
      [from, middle - 0.4 * size],
      [from + width, middle + 0.4 * size],
    ]
    const [left, right] = corners.map(([u, v]) => a * u + c * v + e).sort((p, q) => p - q)
    const [top, bottom] = corners.map(([u, v]) => b * u + d * v + f).sort((p, q) => p - q)
    written.push({ text, points: 0.75 * size * Math.hypot(a, b), left, right, top, bottom })
  }
  const definition = figure.define()
  const options = { ...definition.options, responsive: false, devicePixelRatio: 1, events: [] }
  new Chart(canvas as never, { ...definition, options }).destroy()
  return written
}
