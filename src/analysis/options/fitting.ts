/** How the likelihood is maximised: the optimiser, the quadrature and the starting values. */
import { LIMITS } from '../../common/limits.ts'
import { whole } from '../../common/wording.ts'
import type { Quadrature } from '../../engine/types.ts'
import { choice, flag, parsed, text } from './fields.ts'
import { DEFAULT_GRIDS, expandGrid } from './grid.ts'
import { macro, type Options, type OptionEntry, own, type Reason, withoutCovariate } from './spec.ts'
import { parseTech, toQuadraturePoints } from './tech.ts'

/** Checked here but kept as written, so that a stored run does not hold every point. */
const GRID = parsed('text', (value) => (expandGrid(value), value))
const GRID_HELP = 'a number, a list, or a range such as "-2 to 2 by 0.5"'
type GridSpec = OptionEntry<string | null>

export const BASIC_START_OPTIONS = ['p1', 'p2', 'p3', 'p4', 'p5'] as const

/** The values to try for p1 to p5, or null when the starts come from the data. */
export function basicGrid(options: Options): number[][] | null {
  if (options.start === 'auto' && BASIC_START_OPTIONS.every((name) => options[name] === null)) return null
  return BASIC_START_OPTIONS.map((name, index) =>
    expandGrid(options[name] ?? DEFAULT_GRIDS[options.method === 'h' ? 'h' : 'b'][index]),
  )
}

/** The option qpoints, where it is given, stands before what `tech` says. */
export function quadratureOf({ qpoints, tech }: Options): Quadrature {
  const { points, ...search } = tech.quadrature
  const inTech = points ?? (Object.keys(search).length > 0 ? 'auto' : 1)
  return { ...search, points: qpoints === 1 ? inTech : qpoints }
}

function idleInTech(options: Options): [string, string][] {
  const { qpoints, tech } = options
  const { points, ...search } = tech.quadrature
  const because = (reason: string, pieces: string[]): [string, string][] => pieces.map((piece) => [piece, reason])
  const isOverruled = qpoints !== 1 && points !== undefined && points !== qpoints
  return [
    ...because('in NLMIXED it changes only the route to the same estimates', tech.ignored),
    ...because(
      'the number of quadrature points is given',
      quadratureOf(options).points === 'auto' ? [] : Object.keys(search),
    ),
    ...because(`the option qpoints is ${qpoints}`, isOverruled ? ['qpoints within tech'] : []),
  ]
}

/** Options that make one grid together. The first that is given is told when the grid is too large. */
function gridConflict(name: string, options: Options): Reason {
  const isBasic = /^p\d$/.test(name)
  const given = START_NAMES.filter((other) => /^p\d$/.test(other) === isBasic && options[other] !== null)
  if (given[0] !== name) return null
  const axes = isBasic ? (basicGrid(options) ?? []) : given.map((other) => expandGrid(options[other] ?? ''))
  const points = axes.reduce((product, axis) => product * axis.length, 1)
  if (points <= LIMITS.gridPoints) return null
  return `The grid of starting values has ${whole(points)} points, and the limit is ${whole(LIMITS.gridPoints)}. Use larger steps in ${name} and the other starting values.`
}

function basicStart(name: string, hsroc: string, bivariate: string): GridSpec {
  const help = `Starting values of ${hsroc} (HSROC) or ${bivariate} (bivariate): ${GRID_HELP}.`
  return macro(GRID, `Start: ${hsroc} or ${bivariate}`, help, {
    conflict: (options) => gridConflict(name, options),
  })
}

function levelStarts<Prefix extends string>(
  prefix: Prefix,
  what: string,
): Record<`${Prefix}${1 | 2 | 3 | 4 | 5}`, GridSpec> {
  const entries = [1, 2, 3, 4, 5].map((level) => {
    const help = `Starting values of covariate level ${level}'s effect on ${what}: ${GRID_HELP}.`
    const conflict = (options: Options): Reason => gridConflict(prefix + level, options)
    return [prefix + level, macro(GRID, `Start: level ${level}, ${what}`, help, { conflict, idle: withoutCovariate })]
  })
  return Object.fromEntries(entries)
}

const START_OPTIONS = {
  p1: basicStart('p1', 'alpha', 'msens'),
  p2: basicStart('p2', 'theta', 'mspec'),
  p3: basicStart('p3', 'beta', 's2usens'),
  p4: basicStart('p4', 's2ua', 's2uspec'),
  p5: basicStart('p5', 's2ut', 'covsesp'),
  ...levelStarts('cspa', 'accuracy or specificity'),
  ...levelStarts('cset', 'threshold or sensitivity'),
  ...levelStarts('cpb', 'shape'),
}
export const START_NAMES = Object.keys(START_OPTIONS) as (keyof typeof START_OPTIONS)[]

export const FITTING_OPTIONS = {
  tech: macro(
    parsed('text', parseTech, 'quanew'),
    'Optimiser',
    'quanew, newrap, trureg, nrridg, dbldog, congra or nmsimp, then any of gconv, absgconv, fconv, absfconv, xconv, maxiter, maxfunc, qpoints, qtol, qmax and qfac, as in "newrap gconv=1e-9".',
    { idlePieces: idleInTech },
  ),
  qpoints: own(
    parsed('text', toQuadraturePoints, '1'),
    'Quadrature points',
    "1 is the Laplace approximation, as in the macro's guide; more points are more exact, and auto takes enough.",
    { libraryType: "number | 'auto'" },
  ),
  qcheck: own(
    flag('y'),
    'Accuracy check',
    'Refits with more quadrature points, and warns if a summary moves by over 0.01.',
    { tab: 'checks' },
  ),
  start: own(
    choice({ auto: 'Several starts from the data', grid: "The guide's grids" }, 'auto'),
    'Starting values',
    'Where the search for the best fit begins.',
  ),
  tbpe: macro(
    text('path'),
    'Table of starting values',
    'A file or project data set of starting values: columns PARAMETER and ESTIMATE, or a column for each parameter.',
    {
      file: { mode: 'open', kind: 'data' },
      conflict: (options): Reason =>
        options.tbpe !== null && basicGrid(options) !== null
          ? 'tbpe gives the starting values, and so do p1 to p5 and start=grid. Keep only one of them.'
          : null,
    },
  ),
  ...START_OPTIONS,
}
