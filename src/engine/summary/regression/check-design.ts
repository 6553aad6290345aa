/** Whether the studies can tell a regression's terms apart. */
import { inverse, Matrix, QrDecomposition, solve } from 'ml-matrix'
import { countStudies } from '../../arms.ts'
import { covariance, sum } from '../../maths/statistics.ts'
import type { DesignProblem, RegressionTerm } from '../../results.ts'
import type { Adjustment, StudyRow } from '../../types.ts'
import { entryOf } from './terms.ts'

const SPARE_ROWS = 2
/** What is left of a column of length 1, after the earlier ones are taken out. R's `lm` has the same tolerance. */
const DEPENDENT = 1e-7
const MOST_INFLATION = 10
const STUDIES_PER_SLOPE = 10

function ofLengthOne(column: number[]): number[] {
  const length = Math.sqrt(sum(column.map((entry) => entry ** 2))) || 1
  return column.map((entry) => entry / length)
}

/** The first that applies. With too many terms or collinear ones, the model cannot be fitted. */
export function designProblem(
  rows: readonly StudyRow[],
  terms: RegressionTerm[],
  { adjusters }: Adjustment,
): DesignProblem | null {
  if (rows.length < terms.length + SPARE_ROWS)
    return { code: 'too-many-terms', rows: rows.length, columns: terms.length }
  // One category gives no column at all.
  const constant = adjusters.find(({ levels }) => levels !== null && levels.length < 2)
  if (constant) return { code: 'collinear', term: constant.name, dependsOn: [] }

  const columns = terms.map((term) => ofLengthOne(rows.map((row) => entryOf(term, row))))
  const triangle = new QrDecomposition(new Matrix(columns).transpose()).upperTriangularMatrix
  const dependent = triangle.diag().findIndex((left) => Math.abs(left) < DEPENDENT)
  if (dependent > 0) {
    const last = dependent - 1
    const weights = solve(triangle.subMatrix(0, last, 0, last), triangle.subMatrix(0, last, dependent, dependent))
    const dependsOn = terms.filter(
      (_, at) => at > 0 && at <= last && Math.abs(weights.get(at, 0)) > Math.sqrt(DEPENDENT),
    )
    return { code: 'collinear', term: terms[dependent].name, dependsOn: dependsOn.map(({ name }) => name) }
  }

  // 1/(1 - R^2) is a column's sum of squares about its mean, times its diagonal entry of (X'X)^-1.
  const factor = inverse(triangle)
  const inflated = terms.flatMap(({ name }, at) => {
    const inflation =
      rows.length * covariance(columns[at], columns[at]) * sum(factor.getRow(at).map((entry) => entry ** 2))
    return inflation > MOST_INFLATION ? { term: name, inflation } : []
  })
  if (inflated.length > 0) return { code: 'nearly-collinear', terms: inflated }
  const studies = countStudies(rows)
  const slopes = terms.length - 1
  return studies < STUDIES_PER_SLOPE * slopes ? { code: 'few-studies-per-term', studies, slopes } : null
}
