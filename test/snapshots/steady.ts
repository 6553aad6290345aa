/** Output as text that is the same on every machine, and by whatever route the optimiser reached the optimum. */
import { existsSync, readFileSync } from 'node:fs'
import type { Drawing, Mark } from '../support/drawing.ts'

const LINE_WIDTH = 200
const MOST_POINTS = 30
const SAMPLED_POINTS = 7
const NUMBER = /-?\d+(?:\.\d+)?/g

/** Four significant figures, and no more than five decimals. */
function rounded(value: number) {
  if (Math.abs(value) < 5e-6) return '0'
  if (Number.isInteger(value)) return String(value)
  return Math.abs(value) < 0.01 ? value.toFixed(5) : value.toPrecision(4)
}

function withoutRoute(text: string) {
  return text
    .replace(/\d+ (iteration|evaluation|starting point)s?/g, '# $1s')
    .replace(/[A-Z]+CONV criterion satisfied: [a-z ]+/g, '(a criterion is satisfied)')
}

/** What fits on a line stays on one. */
function laidOut(value: unknown, indent = ''): string {
  if (typeof value === 'number') return rounded(value)
  if (typeof value !== 'object' || value === null) return JSON.stringify(value)
  const isList = Array.isArray(value)
  const inner = `${indent} `
  const parts = Object.entries(value).map(([key, item]) => (isList ? '' : `${key}: `) + laidOut(item, inner))
  const [open, close] = isList ? '[]' : '{}'
  // The choice must not depend on how many digits a number happens to have.
  const width = parts.join(', ').replace(/-?\d[\d.]*/g, '00000').length
  if (width <= LINE_WIDTH && !parts.join().includes('\n')) return open + parts.join(', ') + close
  return [open, ...parts.map((part) => inner + part), indent + close].join('\n')
}

function byName([a]: [string, unknown], [b]: [string, unknown]) {
  return a < b ? -1 : 1
}

export function jsonText(run) {
  const steady = JSON.stringify(run, function (key, value) {
    const isFinalGradient = key === 'gradient' && 'estimate' in this
    const isPathOrVersion = ['dtfile', 'outfile', 'tables', 'version'].includes(key)
    if (isFinalGradient || isPathOrVersion || key === 'convergence') return '#'
    if (key === 'options' || key === 'given') return Object.fromEntries(Object.entries(value).toSorted(byName))
    // The covariate model starts at the basic optimum, where five gradients are only rounding.
    if (key === 'gradient' && Math.abs(value) < 1e-3) return 0
    return typeof value === 'string' ? withoutRoute(value) : value
  })
  return `${laidOut(JSON.parse(steady))}\n`
}

export function listingText(listing: string, version: string) {
  return (
    withoutRoute(listing.replaceAll(version, '#'))
      .replace(/-?\d\.\dE[-+]\d+$/gm, '#')
      // Starting gradients have six decimals.
      .replace(/-?\d+\.\d{6}\b/g, (gradient) => (Math.abs(Number(gradient)) < 1e-3 ? '0' : Number(gradient).toFixed(3)))
      // Columns are as wide as the numbers that were taken out.
      .replace(/ {2,}/g, '  ')
      .replace(/^-{4,}$/gm, '----')
  )
}

function markLines({ kind, points }: Mark) {
  const step = (points.length - 1) / SAMPLED_POINTS
  const sample = () => Array.from({ length: SAMPLED_POINTS + 1 }, (_, at) => points[Math.round(at * step)])
  const shown = points.length > MOST_POINTS ? sample() : points
  const places = shown.map(({ x, y }) => `(${rounded(x)}, ${rounded(y)})`)
  const heading = `  ${kind} of ${points.length}:`
  if (!points[0].tip) return [`${heading} ${places.join(' ')}`]
  if (points.length > MOST_POINTS) return [`${heading} ${places[0]} to ${places.at(-1)} ${points[0].tip.join(' | ')}`]
  return [heading, ...shown.map(({ tip }, at) => `    ${places[at]} ${tip?.join(' | ')}`)]
}

function figureLines({ name, alt, x, y, key, text, marks, layers }: Drawing) {
  const axis = ({ title, reverse, ticks }: Drawing['x']) =>
    [title, reverse && 'reversed', ticks.map(({ label }) => label).join(' ')].filter(Boolean).join('; ') || 'hidden'
  const groups = Object.keys(layers).length > 0 ? Object.entries(layers) : [['marks', marks] as const]
  return [
    `== ${name}`,
    alt,
    `x: ${axis(x)}`,
    `y: ${axis(y)}`,
    ...(key.length > 0 ? [`key: ${key.map((item) => item.text).join(' | ')}`] : []),
    ...text.map(({ cells }) => `text: ${cells.join(' | ').trim()}`),
    ...groups.flatMap(([label, each]) => [`${label}:`, ...each.flatMap(markLines)]),
    '',
  ]
}

export function figuresText(figures: Drawing[]) {
  return figures.flatMap(figureLines).join('\n')
}

function differsOnlyByRounding(line: string, stored: string) {
  const before = stored.match(NUMBER) ?? []
  return (line.match(NUMBER) ?? []).every((number, at) => {
    const decimals = [number, before[at]].flatMap((each) => each.split('.')[1]?.length ?? [])
    if (decimals.length === 0) return number === before[at]
    const lastPlace = 10 ** -Math.min(...decimals)
    return Math.abs(Number(number) - Number(before[at])) < Math.max(1.5 * lastPlace, 1e-4 * Math.abs(Number(number)))
  })
}

/**
 * Among thousands of numbers, some lie where rounding could go either way. So a line whose decimals are each within one
 * in the last place of a stored line's, or within 0.01%, is given as stored. Words and whole numbers must be the same.
 */
export function withStoredRounding(text: string, path: string) {
  if (!existsSync(path)) return text
  const wordsOf = (line: string) => line.replace(NUMBER, '\0')
  const stored = Map.groupBy(readFileSync(path, 'utf8').split('\n'), wordsOf)
  const lines = text.split('\n').map((line) => {
    const candidates = stored.get(wordsOf(line)) ?? []
    const at = candidates.findIndex((candidate) => differsOnlyByRounding(line, candidate))
    return at < 0 ? line : candidates.splice(at, 1)[0]
  })
  return lines.join('\n')
}
