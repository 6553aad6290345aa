/** Where maximum likelihood cannot be trusted, and `limits=auto` takes the Bayesian fit. */
import type { Entry } from '../../../common/log.ts'
import { ARMS, countStudies, countStudiesByArm, fewestStudies } from '../../../engine/arms.ts'
import { isEstimated } from '../../../engine/estimate.ts'
import { STUDIES_NEEDED } from '../../../engine/few-studies.ts'
import { countPairedStudies } from '../../../engine/network/links.ts'
import type { FittedModel } from '../../../engine/results.ts'
import { BOUND } from '../../../engine/summary/model/forms.ts'
import { TOLERATED_SHIFT } from '../../../engine/summary/robustness/accuracy-check.ts'
import { hasSeveralShapes, hasSmallLevel } from '../../answer/design.ts'
import type { Options } from '../../options/spec.ts'
import { type FittedGroup, isPoorlyDetermined, mainFit, roleOf } from '../fits.ts'
import { hasCurvesToRead } from '../likelihood/answer.ts'

/** A mean logit that is less sure than this has limits that the normal approximation cannot give. */
const WIDEST_SE = 1

function tooFewStudies({ rows, covariate }: FittedGroup, { cvtype }: Options): string | null {
  if (countStudies(rows) < STUDIES_NEEDED.summary) return 'there were fewer than five studies'
  const missing = ARMS.find((arm) => countStudiesByArm(rows)[arm] === 0)
  if (missing) return `no study gave a ${missing}`
  if (fewestStudies(rows) < STUDIES_NEEDED.summary) return 'fewer than five studies gave sensitivity or specificity'
  return covariate && cvtype === 'cat' && hasSmallLevel(rows) ? 'a level had fewer than ten studies' : null
}

function troubleWithPairs({ rows, covariate, design }: FittedGroup): string | null {
  const pairs = covariate ? countPairedStudies(rows) : 0
  if (pairs === 0) return null
  if (pairs < STUDIES_NEEDED.comparison) return 'fewer than ten studies made the comparison directly'
  if (design.places.length > 0) return 'curves were compared within studies'
  const { wanted, likelihood } = design.variances
  return wanted === 'shared' || wanted !== likelihood ? 'the levels were compared within studies' : null
}

function hasZeroVariance(fit: FittedModel): boolean {
  return fit.levels.some(({ bivariate, hsroc }) =>
    [bivariate.s2usens, bivariate.s2uspec, fit.readAt && hsroc ? hsroc.s2ua : null].some(
      (variance) => isEstimated(variance) && variance.estimate < BOUND ** 2,
    ),
  )
}

function troubleWithFit(group: FittedGroup, fit: FittedModel, isUnconfirmed: boolean): string | null {
  if (fit.status === 'separated' || fit.failure === 'separated-by-covariate')
    return 'the data were separated (a cell was empty in every study, or in every study of a level)'
  if (fit.failure) return 'the maximum likelihood fit failed'
  if (group.design.places.length > 0 && !hasCurvesToRead(fit))
    return "maximum likelihood could not estimate the curve's shape"
  const errors = fit.levels.flatMap(({ region }) => [region.seLogitSe, region.seLogitSp])
  if (errors.some((se) => (se ?? 0) > WIDEST_SE) || isPoorlyDetermined(fit))
    return 'maximum likelihood left a summary very uncertain'
  if (isUnconfirmed || (fit.accuracyCheck?.largestShift ?? 0) > TOLERATED_SHIFT)
    return 'the maximum likelihood fit depended on an approximation'
  return group.studies < STUDIES_NEEDED.many && hasZeroVariance(fit)
    ? 'maximum likelihood estimated a variance between studies as zero'
    : null
}

/** The reason, to follow "because"; null if the likelihood fit will do. `log` is of its search. */
export function whyBayesian(group: FittedGroup, options: Options, log: Entry[]): string | null {
  const fit = mainFit(group)
  if (!fit || (group.covariate && hasSeveralShapes(group.design) && !fit.failure)) return null
  const isUnconfirmed = log.some((entry) => entry.code === 'accuracy-check-failed' && entry.fit === roleOf(group, fit))
  return tooFewStudies(group, options) ?? troubleWithPairs(group) ?? troubleWithFit(group, fit, isUnconfirmed)
}
