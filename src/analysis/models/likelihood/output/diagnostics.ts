/** Checks on the computation: its accuracy, and whether the data determine every parameter. */
import {
  detail,
  draft,
  type Draft,
  numbers,
  paragraph,
  table,
  texts,
  unavailable,
} from '../../../../document/blocks.ts'
import { evenChunks } from '../../../../document/chunks.ts'
import { fixed, percentWithLimits, plain, scientific } from '../../../../document/format.ts'
import type { Block, Table } from '../../../../document/types.ts'
import { ARMS } from '../../../../engine/arms.ts'
import type { AccuracyPair, Curvature, Fit, Identifiability } from '../../../../engine/results.ts'
import { TOLERATED_SHIFT } from '../../../../engine/summary/robustness/accuracy-check.ts'
import { ARM_NAMES, confidence, levelName, parameterName, poorMark } from '../../../answer/names.ts'
import type { Part } from '../../../answer/part.ts'
import type { Run } from '../../../answer/run.ts'
import { type FittedGroup, reportedFits, roleOf } from '../../fits.ts'
import type { FitResult } from '../../model.ts'
import { unlikeClause } from '../answer.ts'

const HEADING = 'Numerical checks'
const MATRIX_COLUMNS = 7
const LARGEST_MATRIX_SHOWN = 24

const VERDICTS: Record<Identifiability['verdict'], string> = {
  identified:
    'Every eigenvalue of the final Hessian is positive: this is a true optimum, and the data determine every parameter.',
  weak: 'This is an optimum, but a summary is poorly determined: the data only weakly determine some of the parameters.',
  boundary:
    'The optimum is on a boundary, where the Hessian need not be positive definite in the parameters that sit on it.',
  'not-identified': 'The final Hessian is not positive definite: the data do not determine every parameter.',
}

function accuracyBlocks(run: Run, fit: Fit): Block[] {
  const check = fit.accuracyCheck
  if (!check) return []
  const rowsOf = (points: number, minus2LogL: number | null, pairs: AccuracyPair[]): string[][] =>
    pairs.map((pair, index) => [
      levelName(run, fit.levels[index]),
      String(points),
      fixed(minus2LogL, 2),
      ...ARMS.map((arm) => percentWithLimits(pair[arm]) + poorMark(fit.levels[index], arm)),
    ])
  const reported = rowsOf(
    fit.quadraturePoints,
    fit.minus2LogL,
    fit.levels.map((level) => level.summary),
  )
  const checked = rowsOf(check.quadraturePoints, check.minus2LogL, check.levels)
  return [
    table(
      `The summary as fitted and with more quadrature points, with ${confidence(run)} confidence intervals`,
      [...texts('Analysis'), ...numbers('Points', '-2LL', ...Object.values(ARM_NAMES))],
      reported.flatMap((row, index) => (checked[index] ? [row, checked[index]] : [row])),
      [
        `-2LL: -2 log likelihood. The largest change in an estimate or the end of an interval is ${fixed(100 * check.largestShift, 2)} percentage points; a change of over ${plain(100 * TOLERATED_SHIFT)} draws a warning.`,
      ],
    ),
  ]
}

/** The small ones matter most, and must not be rounded to zero. */
function eigenvalueText(value: number | undefined): string {
  return value && Math.abs(value) < 0.001 ? scientific(value) : fixed(value)
}

function hessianTables(run: Run, group: FittedGroup, when: string, { names, rows }: Curvature): Table[] {
  const pieces = evenChunks([...names.keys()], MATRIX_COLUMNS)
  return pieces.map((columns, piece) =>
    table(
      `${when} Hessian matrix${pieces.length > 1 ? ` (part ${piece + 1} of ${pieces.length})` : ''}`,
      [...texts('Parameter'), ...numbers(...columns.map((column) => names[column]))],
      rows.map((row, index) => [
        parameterName(run, group, names[index]),
        ...columns.map((column) => fixed(row[column])),
      ]),
    ),
  )
}

function identifiabilityBlocks(run: Run, group: FittedGroup, fit: Fit): Block[] {
  if (!run.options.ident || fit.status === 'failed') return []
  if (!fit.identifiability) return [unavailable('Hessian matrix', 'This fit has no Hessian of all its parameters.')]
  const { start, final, verdict } = fit.identifiability
  const matrices = Object.entries({ Starting: start, Final: final }).flatMap(([when, matrix]) =>
    matrix ? { when, matrix } : [],
  )
  const size = Math.max(0, ...matrices.map(({ matrix }) => matrix.names.length))
  if (size === 0) return [paragraph(VERDICTS[verdict])]
  const eigenvalues = table(
    'Eigenvalues of the Hessian matrix',
    numbers('Number', ...matrices.map(({ when }) => when)),
    Array.from({ length: size }, (_, index) => [
      String(index + 1),
      ...matrices.map(({ matrix }) => eigenvalueText(matrix.eigenvalues[index])),
    ]),
  )
  const hessians =
    size > LARGEST_MATRIX_SHOWN
      ? [paragraph(`The Hessian matrices have ${size} rows and columns. They are among the kept tables.`)]
      : matrices.flatMap(({ when, matrix }) => hessianTables(run, group, when, matrix))
  return [paragraph(VERDICTS[verdict]), eigenvalues, ...hessians]
}

function diagnosticDrafts(run: Run, group: FittedGroup, fit: Fit): Draft[] {
  const role = roleOf(group, fit)
  const of = group.covariate ? `, ${fit === group.basic ? 'without the covariate' : 'with the covariate'}` : ''
  return [
    draft(`${role}-accuracy-check`, 'checks', `Accuracy check${of}`, accuracyBlocks(run, fit)),
    draft(`${role}-identifiability`, 'checks', `Identifiability${of}`, identifiabilityBlocks(run, group, fit)),
  ]
}

export const NUMERICAL_CHECKS: Part<FitResult> = {
  heading: HEADING,
  isUsed: ({ threshold }) => threshold === null,
  drafts: ({ run, group, answer }): Draft[] =>
    reportedFits(run, group)
      .flatMap((fit) => diagnosticDrafts(run, group, fit))
      .map((each) => detail({ ...each, heading: HEADING + unlikeClause(answer) })),
}
