/** One bivariate fit in lme4's terms. Columns are named as the macro names their parameters. */
import { fixed } from '../../document/format.ts'
import { ARMS } from '../../engine/arms.ts'
import { extent } from '../../engine/maths/statistics.ts'
import type { Fit } from '../../engine/results.ts'
import { levelName } from '../names.ts'
import type { Group, Run } from '../run.ts'
import { rComment, rString } from './r-syntax.ts'

const MEANS = ['msens', 'mspec'] as const

interface Term {
  mean: (typeof MEANS)[number]
  name: string
  /** R's expression for the covariate's part of the column. */
  source: string
  /** That part's value at each of the fit's levels, in R. */
  atLevels: string[]
}

function covariateTerms(run: Run, group: Group, fit: Fit): Term[] {
  return Object.keys(fit.parameters).flatMap((name): Term[] => {
    const [, mean, number] = /^(msens|mspec)_cv(\d+)$/.exec(name) ?? []
    if (mean !== 'msens' && mean !== 'mspec') return []
    if (run.options.cvtype === 'cat') {
      const atLevels = fit.levels.map((_, level) => (level === Number(number) ? '1' : '0'))
      return [
        { mean, name, source: `(records$covariate == ${rString(fit.levels[Number(number)].label ?? '')})`, atLevels },
      ]
    }
    const [least, most] = extent(group.rows.map((row) => row.covariate ?? 0))
    const [centre, scale] = [(least + most) / 2, (most - least) / 2].map((value) => Number(value.toPrecision(12)))
    const scaled = (value: string): string => `(${value} - ${centre}) / ${scale}`
    return [
      { mean, name, source: scaled('records$covariate'), atLevels: fit.levels.map(({ label }) => scaled(label ?? '')) },
    ]
  })
}

function randomTerms(fit: Fit, [sens, spec]: string[], unit: string): string[] {
  const bySlopes: Partial<Record<Fit['structure'], string[]>> = {
    full: [`${sens} + ${spec}`],
    independent: [sens, spec],
    'fixed-se': [spec],
    'fixed-sp': [sens],
  }
  return (bySlopes[fit.structure] ?? []).map((slopes) => `(0 + ${slopes} | ${unit})`)
}

function randomPart(run: Run, group: Group, fit: Fit): { columns: string[]; terms: string[] } {
  if (fit.variances !== 'unequal') {
    const isShared = !group.covariate || run.options.cvvariances === 'shared'
    return { columns: [], terms: randomTerms(fit, [...MEANS], isShared ? 'study' : 'unit') }
  }
  return {
    columns: fit.levels.flatMap(({ label }, level) =>
      MEANS.map(
        (mean) => `records$${mean}_${level} <- records$${mean} * (records$covariate == ${rString(label ?? '')})`,
      ),
    ),
    terms: fit.levels.flatMap((_, level) =>
      randomTerms(
        fit,
        MEANS.map((mean) => `${mean}_${level}`),
        'study',
      ),
    ),
  }
}

function summaryCalls(run: Run, fit: Fit, terms: Term[]): string[] {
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

export function fitLines(run: Run, group: Group, fit: Fit): string[] {
  const terms = covariateTerms(run, group, fit)
  const random = randomPart(run, group, fit)
  const formula = `cbind(correct, wrong) ~ ${['0', ...MEANS, ...terms.map((term) => term.name)].join(' + ')}`
  const call =
    random.terms.length > 0
      ? `glmer(${[formula, ...random.terms].join(' +\n               ')},\n             data = records, family = binomial, control = control)`
      : `glm(${formula}, data = records, family = binomial)`
  return [
    ...(run.options.cvtype === 'con' && terms.length > 0
      ? [rComment('The covariate is scaled to run from -1 to 1, so its slopes are for half its range.')]
      : []),
    ...terms.map(({ name, mean, source }) => `records$${name} <- records$${mean} * ${source}`),
    ...random.columns,
    ...(fit.quadraturePoints > 1
      ? [
          rComment(
            `DTA Companion used ${fit.quadraturePoints} quadrature points. glmer uses 1 here, so its estimates will differ a little.`,
          ),
        ]
      : []),
    `fit <- ${call}`,
    'print(summary(fit))',
    `cat("-2 log likelihood:", format(-2 * as.numeric(logLik(fit)), nsmall = 4), "\\n")  ${rComment(fixed(fit.minus2LogL))}`,
    'print(rbind(',
    ...summaryCalls(run, fit, terms),
    '), digits = 6, row.names = FALSE)',
  ]
}
