/** The regression as it is reported: categories against their first, and numbers from their mean over the rows. */
import { byArm } from '../../arms.ts'
import { contrastColumns, entryAt, valuesOf } from '../../covariates.ts'
import { dot } from '../../maths/vectors.ts'
import type { Delta } from '../../measures/delta.ts'
import type { Estimate, Factor, Regression, RegressionTerm } from '../../results.ts'
import type { Adjustment, Covariate, StudyRow } from '../../types.ts'
import type { Solution } from '../fit/ladder.ts'

const INTERCEPT = 'intercept'

function labelOf({ column, level }: Factor): string {
  return level === null ? column : `${column}=${level}`
}

/** The intercept, the covariate, the adjusters, and then the covariate times each adjuster. */
export function termsOf(rows: readonly StudyRow[], covariate: Covariate, adjustment: Adjustment): RegressionTerm[] {
  const own = { name: adjustment.covariateName, levels: covariate.kind === 'categorical' ? covariate.levels : null }
  const [ofCovariate, ...ofAdjusters] = [own, ...adjustment.adjusters].map(({ name, levels }, place): Factor[] => {
    const values = rows.map((row) => valuesOf(row)[place])
    return contrastColumns(levels && levels.length, values).map(({ category, centre }) => ({
      column: name,
      place,
      level: levels && category !== null ? levels[category] : null,
      value: category ?? centre,
    }))
  })
  const products = ofAdjusters.flat().flatMap((second) => ofCovariate.map((first) => [first, second]))
  const mainEffects = [ofCovariate, ...ofAdjusters].flat().map((factor) => [factor])
  const taken = new Set<string>()
  return [[], ...mainEffects, ...(adjustment.interaction ? products : [])].map((factors) => {
    let name = factors.length === 0 ? INTERCEPT : factors.map(labelOf).join(':')
    // A column can be called anything, even "intercept".
    while (taken.has(name)) name += "'"
    taken.add(name)
    return { name, factors }
  })
}

/** A row's entry in a term's column. */
export function entryOf({ factors }: RegressionTerm, row: StudyRow): number {
  const values = valuesOf(row)
  return factors.reduce((product, { place, level, value }) => {
    const column = { category: level === null ? null : value, centre: value, scale: 1 }
    return product * entryAt(column, values[place])
  }, 1)
}

/** A coefficient is a change in the logit from the reference; an interaction is a change in such a change. */
function contrastOf({ factors }: RegressionTerm, reference: number[]): { values: number[]; weight: number }[] {
  let contrast = [{ values: reference, weight: 1 }]
  for (const { place, level, value } of factors) {
    contrast = contrast.flatMap(({ values, weight }) => [
      { values: values.with(place, level === null ? value + 1 : value), weight },
      { values, weight: -weight },
    ])
  }
  return contrast
}

/** One that rests on a separated level has no finite estimate, and is absent; so are the slopes of an arm that has none. */
export function coefficientsOf(
  { likelihood: { model }, x }: Solution,
  terms: RegressionTerm[],
  delta: Delta,
): Regression['coefficients'] {
  const reference = valuesOf(model.rows[0]).fill(0)
  for (const { place, level, value } of terms.flatMap((term) => term.factors))
    if (level === null) reference[place] = value
  return byArm((arm, local) => {
    const entries = (model.varies[local] ? terms : terms.slice(0, 1)).flatMap((term): [string, Estimate][] => {
      const gradient = model.contrast(local, contrastOf(term, reference))
      const estimate = gradient && delta.forArm(arm).plain({ value: dot(Float64Array.from(gradient), x), gradient })
      return estimate ? [[term.name, estimate]] : []
    })
    return Object.fromEntries(entries)
  })
}
