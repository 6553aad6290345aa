import { type Draft, draft, illustration } from '../../document/blocks.ts'
import { percent } from '../../document/format.ts'
import { axisOver, proportionAxis } from '../../document/plots/axes.ts'
import type { Figure } from '../../document/plots/figure.ts'
import { band, dots, line, sizedRadius } from '../../document/plots/marks.ts'
import { HALF_WIDTH, plainFigure } from '../../document/plots/plot.ts'
import { shorten } from '../../document/plots/text-width.ts'
import { ARMS } from '../../engine/arms.ts'
import type { Fit } from '../../engine/results.ts'
import type { Arm } from '../../engine/types.ts'
import { armCounts, isPoorlyDetermined } from '../group-facts.ts'
import { ARM_NAMES, confidence, idOf } from '../names.ts'
import type { Group, Run } from '../run.ts'

/** Sensitivity or specificity against a continuous covariate. */
function trendPlot(run: Run, group: Group, fit: Fit, arm: Arm): Figure {
  const covariate = run.columns.covariate ?? ''
  const about = {
    id: idOf(run, group, `${arm}-trend-plot`),
    name: `${ARM_NAMES[arm]} by ${covariate}`,
    alt: `Each study's ${arm} against ${covariate}, with the fitted line and its ${confidence(run)} confidence band.`,
  }
  return plainFigure({ ...about, width: HALF_WIDTH, height: 280 }, (palette) => {
    const colour = palette.series[arm === 'sensitivity' ? 0 : 1]
    const fitted = (fit.trend ?? []).flatMap(({ value, [arm]: at }) =>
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
    return {
      x: axisOver(
        group.rows.map((row) => row.covariate ?? 0),
        shorten(covariate, HALF_WIDTH - 70, 12),
      ),
      y: proportionAxis(ARM_NAMES[arm]),
      marks: [line(fitted, colour, { width: 2 }), dots(spots, { colour }, { opacity: 0.12 }), band(fitted, colour)],
    }
  })
}

export function trendDrafts(run: Run, group: Group, fit: Fit): Draft[] {
  if (!fit.trend?.length) return []
  const { covariate } = run.columns
  const isPoor = isPoorlyDetermined(fit)
  const caption = `Sensitivity and specificity against ${covariate}: the fitted line and its ${confidence(run)} confidence band. The area of a study's symbol shows its size.${isPoor ? ' The fit is poorly determined.' : ''}`
  const plots = ARMS.map((arm) => trendPlot(run, group, fit, arm))
  return [draft('trend', 'comparison', `Accuracy against ${covariate}`, [illustration(caption, ...plots)])]
}
