import { LIMITS } from '../../common/limits.ts'
import { nearest } from '../../common/nearest.ts'
import { type Criteria, type Quadrature, type Technique, TECHNIQUES } from '../../engine/types.ts'
import { BadValue, pick, toNumber, toWholeNumber } from './fields.ts'

export const TECHNIQUE_NAMES: Record<Technique, string> = {
  quanew: 'Quasi-Newton (BFGS)',
  newrap: 'Newton with line search',
  trureg: 'Trust region',
  nrridg: 'Ridged Newton',
  dbldog: 'Double dogleg',
  congra: 'Conjugate gradient',
  nmsimp: 'Nelder-Mead simplex',
}

export interface Tech {
  technique: Technique
  criteria: Criteria
  quadrature: Partial<Quadrature>
  /** NLMIXED options that change only the route to the optimum, and have no counterpart here. */
  ignored: string[]
}

const TOLERANCES = ['gconv', 'absgconv', 'fconv', 'absfconv', 'xconv'] as const
const KNOWN = [...TOLERANCES, 'maxiter', 'maxfunc', 'qpoints', 'qmax', 'qfac', 'qtol']
const ALIASES = new Map(
  Object.entries({
    gtol: 'gconv',
    absgtol: 'absgconv',
    ftol: 'fconv',
    absftol: 'absfconv',
    xtol: 'xconv',
    maxit: 'maxiter',
    maxfu: 'maxfunc',
  }),
)
const ROUTE_ONLY =
  'update upd linesearch lis instep lsprecision lsp maxstep restart rest dampstep ds hescal hs inhessian inhess miniter minit fd fdhessian itdetails'.split(
    ' ',
  )
const CHANGES_ANSWER = 'method noad noadscale qscalefac df alpha empirical ebopt seed'.split(' ')
const MOST_STEPS = 10_000_000

export function toQuadraturePoints(value: string): number | 'auto' {
  return value.toLowerCase() === 'auto' ? 'auto' : toWholeNumber(value, 1, LIMITS.quadraturePoints)
}

function toTolerance(name: string, value: string): number {
  const number = toNumber(value)
  if (number < 0) throw new BadValue(`has a negative ${name}. Give 0 or more.`)
  return number
}

function setOption(tech: Tech, name: string, value: string): void {
  const tolerance = TOLERANCES.find((known) => known === name)
  if (tolerance) tech.criteria[tolerance] = toTolerance(name, value)
  else if (name === 'maxiter' || name === 'maxfunc') tech.criteria[name] = toWholeNumber(value, 0, MOST_STEPS)
  else if (name === 'qpoints') tech.quadrature.points = toQuadraturePoints(value)
  else if (name === 'qtol') tech.quadrature.qtol = toTolerance(name, value)
  else if (name === 'qmax' || name === 'qfac') tech.quadrature[name] = toWholeNumber(value, 1, LIMITS.quadraturePoints)
}

/** Reads "newrap gconv=1e-9 qtol=1e-5": a technique, then NLMIXED's options. */
export function parseTech(text: string): Tech {
  const words = text
    .toLowerCase()
    .split('=')
    .map((part) => part.trim())
    .join('=')
    .split(/\s+/)
  const technique = words[0].includes('=') ? 'quanew' : pick(words.shift() ?? '', TECHNIQUES)
  const tech: Tech = { technique, criteria: {}, quadrature: {}, ignored: [] }
  for (const word of words) {
    const [written, ...rest] = word.split('=')
    const name = ALIASES.get(written) ?? written
    if (ROUTE_ONLY.includes(name)) tech.ignored.push(word)
    else if (CHANGES_ANSWER.includes(name)) {
      throw new BadValue(`has "${name}", which would change the answer and is not supported. Remove it.`)
    } else if (!KNOWN.includes(name)) {
      throw new BadValue(`has the unknown option "${name}". The nearest is "${nearest(name, KNOWN)}".`)
    } else if (!rest[0]) throw new BadValue(`gives no value for "${name}". Write it as ${name}=VALUE.`)
    else setOption(tech, name, rest.join('='))
  }
  return tech
}
