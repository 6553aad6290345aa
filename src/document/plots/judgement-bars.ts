/** For each domain, the share of the studies with each judgement. */
import type { DomainCounts } from '../../data/quality/quality.ts'
import { domainLabel } from '../../data/quality/tools.ts'
import { hiddenAxis, proportionAxis } from './axes.ts'
import type { Figure } from './figure.ts'
import { JUDGEMENT_NAMES, judgementLook, KIND_HEADINGS, SHOWN_JUDGEMENTS, signedName, SIGNS } from './judgements.ts'
import { area } from './marks.ts'
import type { Palette } from './palette.ts'
import { FONT_SIZE, type Label, plainFigure, type Plot } from './plot.ts'
import { shorten, textWidth } from './text-width.ts'

const BAR_WIDTH = 360
const ROW_HEIGHT = 23
const MOST_NAME_WIDTH = 240
const AXIS_AND_KEY = 78

/** A heading, or a domain. */
type Line = string | DomainCounts

function barsPlot(rows: Line[], nameWidth: number, palette: Palette): Plot {
  const segments = rows.flatMap((counts, y) => {
    if (typeof counts === 'string') return []
    const total = SHOWN_JUDGEMENTS.reduce((sum, each) => sum + counts[each], 0)
    let to = 0
    return SHOWN_JUDGEMENTS.filter((each) => counts[each] > 0).map((judgement) => {
      const from = to
      to += counts[judgement] / total
      return { from, to, y, judgement, count: counts[judgement], look: judgementLook(palette, judgement) }
    })
  })
  const counts = segments.flatMap(({ from, to, y, judgement, count, look }): Label | [] => {
    const texts = [`${count} (${SIGNS[judgement]})`.replace(' ()', ''), String(count)]
    const text = texts.find((each) => textWidth(each, FONT_SIZE) + 2 < (to - from) * BAR_WIDTH)
    return text ? { text, x: (from + to) / 2, y, align: 'center', colour: look.ink } : []
  })
  const names = rows.map((row, y): Label => {
    const bold = typeof row === 'string'
    return { text: bold ? row : shorten(row.name, nameWidth, FONT_SIZE), x: { pixels: 1 }, y, align: 'left', bold }
  })
  const shown = SHOWN_JUDGEMENTS.filter(
    (each) => each !== 'missing' || segments.some(({ judgement }) => judgement === each),
  )
  return {
    x: { ...proportionAxis('Share of the studies'), grid: false },
    y: hiddenAxis(-0.5, rows.length - 0.45, true),
    marks: segments.map(({ from, to, y, look }) => {
      const corners = [
        { x: from, y: y - 0.38 },
        { x: to, y: y - 0.38 },
        { x: to, y: y + 0.38 },
        { x: from, y: y + 0.38 },
      ]
      return { ...area(corners, look.colour, 1, { width: 0.8 }), borderColor: look.outline, clip: false }
    }),
    labels: [...names, ...counts],
    key: shown.map((each) => ({ text: signedName(each), ...judgementLook(palette, each), shape: 'rect' })),
    padding: { left: nameWidth + 12, right: 4, top: 2 },
  }
}

/** Domains of one kind stand together. */
export function judgementBars(id: string, domains: DomainCounts[]): Figure {
  const rows = domains.flatMap((domain, index): Line[] =>
    domain.kind === domains[index - 1]?.kind || domain.kind === 'overall'
      ? [domain]
      : [KIND_HEADINGS[domain.kind], domain],
  )
  const nameWidth = Math.min(
    MOST_NAME_WIDTH,
    Math.ceil(Math.max(...domains.map(({ name }) => textWidth(name, FONT_SIZE)))),
  )
  const words = domains.map((domain) => {
    const counts = SHOWN_JUDGEMENTS.flatMap((each) =>
      domain[each] ? `${domain[each]} ${JUDGEMENT_NAMES[each].toLowerCase()}` : [],
    )
    return `${domainLabel(domain)}: ${counts.join(', ')}.`
  })
  const about = {
    id,
    name: 'Quality by domain',
    alt: `Stacked bars of the judgements in each domain. ${words.join(' ')}`,
    width: nameWidth + BAR_WIDTH + 40,
    height: rows.length * ROW_HEIGHT + AXIS_AND_KEY,
  }
  return plainFigure(about, (palette) => barsPlot(rows, nameWidth, palette))
}
