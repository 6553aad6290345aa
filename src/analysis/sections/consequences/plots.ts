import { percent, prevalenceText } from '../../../document/format.ts'
import { hiddenAxis, proportionAxis } from '../../../document/plots/axes.ts'
import type { Figure } from '../../../document/plots/figure.ts'
import { band, dots, line, type Spot } from '../../../document/plots/marks.ts'
import type { Look } from '../../../document/plots/palette.ts'
import { FULL_WIDTH, plainFigure } from '../../../document/plots/plot.ts'
import { consequencesAt } from '../../../engine/measures/consequences.ts'
import type { Consequence, Estimate } from '../../../engine/results.ts'
import type { Summary } from '../../answer/answer.ts'
import { flipped } from '../../answer/summaries.ts'
import { type Outcome, OUTCOMES, peopleText } from './per-thousand.ts'

const PEOPLE_ACROSS = 50
const PEOPLE_DOWN = 20
const CURVE_STEPS = 100

/** Colour tells who has the condition, and shape whether the test was positive. */
export function peoplePicture(id: string, consequence: Consequence): Figure {
  const people = (cell: Outcome['cell']): number => consequence.perThousand[cell].estimate
  const names = OUTCOMES.map(({ cell, name }) => `${name}: ${peopleText(people(cell))}`)
  const alt = `1,000 people tested at a prevalence of ${prevalenceText(consequence.prevalence)}. ${names.join('. ')}.`
  return plainFigure({ id, name: '1,000 people', alt, width: FULL_WIDTH, height: 296 }, (palette) => {
    let placed = 0
    const blocks = OUTCOMES.map(({ cell, arm, meaning }, index) => {
      const colour = palette.series[arm === 'sensitivity' ? 1 : 0]
      const look: Look = { colour, shape: cell === 'tp' || cell === 'fp' ? 'rect' : 'circle' }
      const opacity = { tp: 1, fn: 0, fp: 1, tn: 0.2 }[cell]
      // Four numbers that are rounded each on its own can add up to one more than the picture holds.
      const length = Math.min(Math.round(people(cell)), PEOPLE_ACROSS * PEOPLE_DOWN - placed)
      const spots = Array.from({ length }, (): Spot => {
        const place = placed++
        return { x: Math.floor(place / PEOPLE_DOWN), y: place % PEOPLE_DOWN, tip: [names[index], meaning] }
      })

      return {
        mark: { ...dots(spots, look, { radius: 4.3, opacity }), pointHitRadius: 0 },
        key: { text: names[index], ...look, opacity },
      }
    })
    return {
      x: hiddenAxis(-0.5, PEOPLE_ACROSS - 0.5),
      y: hiddenAxis(-0.5, PEOPLE_DOWN - 0.5, true),
      marks: blocks.map((block) => block.mark),
      key: blocks.map((block) => block.key),
      padding: { left: 2, right: 2, top: 2 },
    }
  })
}

export function postTestPlot(id: string, summary: Summary, consequences: Consequence[]): Figure {
  const alt =
    'The probability of the condition after a positive and after a negative result, against its probability before the test.'
  return plainFigure({ id, name: 'Post-test probability', alt, width: 400, height: 410 }, (palette) => {
    // Cosine spacing puts more points at the ends, where the curves bend most.
    const across = Array.from({ length: CURVE_STEPS + 1 }, (_, step) => {
      const prevalence = (1 - Math.cos((Math.PI * step) / CURVE_STEPS)) / 2
      return consequencesAt({ summary }, Math.min(1 - 1e-6, Math.max(1e-6, prevalence))) ?? []
    }).flat()
    const results = [
      { text: 'Positive result', colour: palette.series[1], shape: 'rect', after: (at: Consequence) => at.ppv },
      {
        text: 'Negative result',
        colour: palette.series[0],
        shape: 'circle',
        after: (at: Consequence) => at.npv && flipped(at.npv, (npv) => 1 - npv),
      },
    ] as const
    const marks = results.flatMap((result) => {
      const spotsOf = (list: Consequence[]): (Spot & Estimate)[] =>
        list.flatMap((at) => {
          const value = result.after(at)
          return value ? [{ ...value, x: at.prevalence, y: value.estimate }] : []
        })
      const chosen = spotsOf(consequences).map(({ x, y }) => ({
        x,
        y,
        tip: [result.text, `From ${percent(x)} to ${percent(y)}`],
      }))
      const curve = spotsOf(across)
      return [dots(chosen, result, { radius: 4 }), line(curve, result.colour, { width: 2 }), band(curve, result.colour)]
    })
    const unchanged = [0, 1].map((x) => ({ x, y: x }))
    return {
      x: proportionAxis('Probability before the test'),
      y: proportionAxis('Probability after the test'),
      marks: [...marks, line(unchanged, palette.muted, { width: 0.8 })],
      key: results.map(({ text, colour, shape }) => ({ text, colour, shape })),
    }
  })
}
