/** The adjusted model's columns in R. */
import { ARMS } from '../../../engine/arms.ts'
import { extent, mean } from '../../../engine/maths/statistics.ts'
import type { Factor, Regression } from '../../../engine/results.ts'
import { entryOf } from '../../../engine/summary/regression/terms.ts'
import type { Run } from '../../answer/run.ts'
import { adjustersOf, type FittedGroup } from '../../models/fits.ts'
import { modelLines, type Term } from './model.ts'
import { rComment, rString, rVector } from './r-syntax.ts'
import { MEANS } from './random-effects.ts'

/** The data frame's columns for the adjusters, which are named by number so that any heading is safe. */
export function adjusterColumns({ rows, regression }: FittedGroup): string[] {
  return (regression ? adjustersOf(regression) : []).map(({ place, level }) => {
    const values = rows.map((row) => (level === null ? row.adjusters : row.adjusterLabels)?.[place - 1] ?? '')
    return `  adjuster${place} = ${rVector(values)}`
  })
}

function sourceOf({ place, level, value }: Factor): string {
  const column = place === 0 ? 'records$covariate' : `records$adjuster${place}`
  return level === null ? `(${column} - ${value})` : `(${column} == ${rString(level)})`
}

export function regressionLines(run: Run, group: FittedGroup, regression: Regression): string[] {
  const { coefficients, levels } = regression
  const values = levels.map(({ label }, index) => (run.options.cvtype === 'con' ? Number(label) : index))
  const columns = regression.terms.slice(1).map((term) => {
    // glmer's standard errors suffer when its columns differ much in size.
    const scale = Number(Math.max(...extent(group.rows.map((row) => entryOf(term, row))).map(Math.abs)).toPrecision(2))
    const divided = scale === 1 ? '' : ` / ${scale}`
    const averages = values.map((covariate) => mean(group.rows.map((row) => entryOf(term, { ...row, covariate }))))
    const atLevels = averages.map((average) => String(Number((average / scale).toFixed(9))))
    return { label: term.name, scale, divided, source: term.factors.map(sourceOf).join(' * ') + divided, atLevels }
  })
  const terms = ARMS.flatMap((arm, at) =>
    columns.flatMap(({ label, scale, source, atLevels }, index): Term[] => {
      if (!Object.hasOwn(coefficients[arm], label)) return []
      const estimate = coefficients[arm][label].estimate * scale
      return [{ mean: MEANS[at], name: `${MEANS[at]}_x${index + 1}`, source, atLevels, estimate }]
    }),
  )
  const intercepts = ARMS.map((arm) => coefficients[arm].intercept.estimate)
  return [
    rComment('Numbers are centred at their means. Each summary is at the average of the other columns.'),
    ...columns.map(({ label, divided }, index) => rComment(`x${index + 1} is ${label}${divided}`)),
    ...modelLines(run, group, regression, intercepts, terms),
  ]
}
