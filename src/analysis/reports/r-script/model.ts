/** One bivariate fit in lme4's terms. Columns are named as the macro names their parameters. */
import { fixed } from '../../../document/format.ts'
import { ARMS } from '../../../engine/arms.ts'
import { extent, sum } from '../../../engine/maths/statistics.ts'
import type { Fit, FittedModel } from '../../../engine/results.ts'
import { levelName } from '../../answer/names.ts'
import type { Run } from '../../answer/run.ts'
import type { FittedGroup } from '../../models/fits.ts'
import { rComment, rString, rVector } from './r-syntax.ts'
import { MEANS, randomPart, type RandomTerm } from './random-effects.ts'

export interface Term {
  mean: (typeof MEANS)[number]
  name: string
  /** R's expression for the covariate's part of the column. */
  source: string
  /** That part's value at each of the fit's levels, in R. */
  atLevels: string[]
  /** Our estimate of the column's coefficient. */
  estimate: number
}

/** With what centring the column adds to its mean's coefficient. */
type CentredTerm = Term & { meanShift: number }

function covariateTerms(run: Run, group: FittedGroup, fit: Fit): CentredTerm[] {
  return Object.keys(fit.parameters).flatMap((name): CentredTerm[] => {
    const [, mean, number] = /^(msens|mspec)_cv(\d+)$/.exec(name) ?? []
    if (mean !== 'msens' && mean !== 'mspec') return []
    const { estimate } = fit.parameters[name]
    if (run.options.cvtype === 'cat') {
      const atLevels = fit.levels.map((_, level) => (level === Number(number) ? '1' : '0'))
      const source = `(records$covariate == ${rString(fit.levels[Number(number)].label ?? '')})`
      return [{ mean, name, source, atLevels, estimate, meanShift: 0 }]
    }
    const [least, most] = extent(group.rows.map((row) => row.covariate ?? 0))
    const centre = Number(((least + most) / 2).toPrecision(12))
    const scale = Number(((most - least) / 2).toPrecision(12))
    const scaled = (value: string): string => `(${value} - ${centre}) / ${scale}`
    const source = scaled('records$covariate')
    const atLevels = fit.levels.map(({ label }) => scaled(label ?? ''))
    return [{ mean, name, source, atLevels, estimate: estimate * scale, meanShift: estimate * centre }]
  })
}

function summaryCalls(run: Run, fit: FittedModel, terms: Term[]): string[] {
  return fit.levels.flatMap((level, index) =>
    ARMS.map((arm, at) => {
      const own = terms.filter((term) => term.mean === MEANS[at] && term.atLevels[index] !== '0')
      const weights = [`${MEANS[at]} = 1`, ...own.map((term) => `${term.name} = ${term.atLevels[index]}`)]
      const { estimate, lower, upper } = level.summary[arm] ?? {}
      const ours = `${fixed(estimate)} (${fixed(lower)} to ${fixed(upper)})`
      return `  proportion(fit, ${rString(levelName(run, level))}, "${arm}", c(${weights.join(', ')}))${index + at === fit.levels.length ? '' : ','}  ${rComment(ours)}`
    }),
  )
}

/** Our estimates, in the order of glmer's parameters. From its own start it can stop at a worse optimum. */
function startOf(means: number[], terms: Term[], random: RandomTerm[]): string {
  const vector = (values: number[]): string => rVector(values.map((value) => Number(value.toFixed(6))))
  const theta = vector(random.flatMap((term) => term.theta))
  const fixef = vector([...means, ...terms.map((term) => term.estimate)])
  return `list(theta = ${theta},\n              fixef = ${fixef})`
}

/** `means` are our estimates of the two intercepts. */
export function modelLines(run: Run, group: FittedGroup, fit: FittedModel, means: number[], terms: Term[]): string[] {
  const random = randomPart(group, fit)
  const formula = `cbind(correct, wrong) ~ ${['0', ...MEANS, ...terms.map((term) => term.name)].join(' + ')}`
  const call =
    random.terms.length > 0
      ? `glmer(${[formula, ...random.terms.map((term) => term.formula)].join(' +\n               ')},\n             data = records, family = binomial, control = control, start = start)`
      : `glm(${formula}, data = records, family = binomial)`
  const points = `DTA Companion used ${fit.quadraturePoints} quadrature points. glmer uses 1 here, so its estimates will differ a little.`
  return [
    ...terms.map(({ name, mean, source }) => `records$${name} <- records$${mean} * ${source}`),
    ...random.columns,
    ...(fit.quadraturePoints > 1 ? [rComment(points)] : []),
    ...(random.terms.length > 0 ? [`start <- ${startOf(means, terms, random.terms)}`] : []),
    `fit <- ${call}`,
    'print(summary(fit))',
    `cat("-2 log likelihood:", format(-2 * as.numeric(logLik(fit)), nsmall = 4), "\\n")  ${rComment(fixed(fit.minus2LogL))}`,
    'print(rbind(',
    ...summaryCalls(run, fit, terms),
    '), digits = 6, row.names = FALSE)',
  ]
}

export function fitLines(run: Run, group: FittedGroup, fit: Fit): string[] {
  const terms = covariateTerms(run, group, fit)
  const means = MEANS.map((mean) => {
    // An HSROC fit has the means only in its level.
    const atZero = (fit.parameters[mean] ?? fit.levels[0].bivariate[mean]).estimate
    return atZero + sum(terms.filter((term) => term.mean === mean).map((term) => term.meanShift))
  })
  return [
    ...(run.options.cvtype === 'con' && terms.length > 0
      ? [rComment('The covariate is scaled to run from -1 to 1, so its slopes are for half its range.')]
      : []),
    ...modelLines(run, group, fit, means, terms),
  ]
}
