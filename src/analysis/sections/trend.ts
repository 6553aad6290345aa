import { joined } from '../../common/wording.ts'
import { draft, type Draft, illustration } from '../../document/blocks.ts'
import { capitalised, percent } from '../../document/format.ts'
import { axisOver, proportionAxis } from '../../document/plots/axes.ts'
import type { Figure } from '../../document/plots/figure.ts'
import { cut } from '../../document/plots/fit-names.ts'
import { band, dots, line, sizedRadius } from '../../document/plots/marks.ts'
import { HALF_WIDTH, plainFigure } from '../../document/plots/plot.ts'
import type { Arm } from '../../engine/types.ts'
import { ARM_NAMES, idOf, placeClause } from '../answer/names.ts'
import type { Part } from '../answer/part.ts'
import { freeArms, isOnCurve, type Result } from '../answer/result.ts'
import { armCounts } from '../answer/rows.ts'
import { basisClause, limitsName } from '../answer/wording.ts'

/** Sensitivity or specificity against a continuous covariate. */
function trendPlot(result: Result, arm: Arm): Figure {
  const { run, group, answer } = result
  const covariate = run.columns.covariate ?? ''
  const about = {
    id: idOf(run, group, `${arm}-trend-plot`),
    name: `${ARM_NAMES[arm]} by ${covariate}`,
    alt: `Each study's ${arm} against ${covariate}, with the fitted line and its ${limitsName(result)} band.`,
  }
  return plainFigure({ ...about, width: HALF_WIDTH, height: 280 }, (palette) => {
    const colour = palette.series[arm === 'sensitivity' ? 0 : 1]
    const fitted = (answer.trend ?? []).flatMap(({ value, [arm]: at }) =>
      at ? [{ ...at, x: value, y: at.estimate }] : [],
    )
    const studies = group.rows.map((row) => ({ row, ...armCounts(row, arm) })).filter(({ total }) => total > 0)
    const largest = studies.reduce((most, { total }) => Math.max(most, total), 0)
    const spots = studies.map(({ row, correct, total }) => ({
      x: row.covariate ?? 0,
      y: correct / total,
      radius: sizedRadius(total, largest, 9),
      tip: [row.study, `${covariate} ${row.level}`, `${ARM_NAMES[arm]} ${percent(correct / total)}`],
    }))
    const values = group.rows.map((row) => row.covariate ?? 0)
    return {
      x: axisOver(values, cut(covariate, { width: HALF_WIDTH - 70, size: 12 })[0]),
      y: proportionAxis(ARM_NAMES[arm]),
      marks: [line(fitted, colour, { width: 2 }), dots(spots, { colour }, { opacity: 0.12 }), band(fitted, colour)],
    }
  })
}

function trendDrafts(result: Result): Draft[] {
  const { run, answer } = result
  if (!answer.trend?.length) return []
  const { covariate } = run.columns
  const isPoor = answer.summaries.some((summary) => summary.poorlyDetermined.length > 0)
  const caption = `${capitalised(joined(freeArms(answer)))}${isOnCurve(answer.summaries[0]) ? placeClause(answer.summaries[0]) : ''} against ${covariate}: the fitted line and its ${limitsName(result)} band${basisClause(result)}. The area of a study's symbol shows its size.${isPoor ? ' The fit is poorly determined.' : ''}`
  const plots = freeArms(answer).map((arm) => trendPlot(result, arm))
  return [draft('trend', 'comparison', `Accuracy against ${covariate}`, [illustration(caption, ...plots)])]
}

export const TREND: Part = { heading: 'The effect of the covariate', drafts: trendDrafts }
