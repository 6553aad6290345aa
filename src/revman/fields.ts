/** The fields of RevMan's "Externally calculated parameters" panel, in its order and words. */
import { PARAMETER_LABELS, REGION_LABELS } from '../analysis/answer/names.ts'
import { assumedConstant } from '../analysis/models/fits.ts'
import type { DrawnLevel } from '../analysis/models/model.ts'
import { joined } from '../common/wording.ts'

export interface RevManField {
  label: string
  /** Null when it cannot be estimated: the field is then left blank. */
  value: number | null
  /** What to paste: seven figures, a decimal point and no exponent; '' for null. */
  text: string
}

export interface RevManSection {
  id: 'hsroc' | 'bivariate' | 'regions'
  title: string
  fields: RevManField[]
}

const FIGURES = { maximumSignificantDigits: 7, useGrouping: false }

export function fieldText(value: number | null): string {
  // What is left of a variance on its bound is rounding, and would print as a long row of zeros.
  return value === null ? '' : (Math.abs(value) < 1e-10 ? 0 : value).toLocaleString('en', FIGURES)
}

function fieldsOf<Name extends string>(
  labels: Record<Name, string>,
  valueOf: (name: Name) => number | null | undefined,
): RevManField[] {
  return (Object.keys(labels) as Name[]).map((name) => {
    const value = valueOf(name) ?? null
    return { label: labels[name], value, text: fieldText(value) }
  })
}

/** RevMan takes the first section or the second, and of Cov(logits) and Corr(logits) only one. */
export function revManSections(level: DrawnLevel): RevManSection[] {
  const hsroc = fieldsOf(PARAMETER_LABELS.hsroc, (name) => level.hsroc?.[name].estimate)
  const bivariate = fieldsOf(PARAMETER_LABELS.bivariate, (name) => level.bivariate[name]?.estimate)
  const regions = fieldsOf(REGION_LABELS, (name) => level.region[name])
  return [
    { id: 'hsroc', title: 'HSROC model parameters', fields: hsroc },
    { id: 'bivariate', title: 'Bivariate model parameters', fields: bivariate },
    { id: 'regions', title: 'Confidence and prediction regions', fields: regions },
  ]
}

/** Why RevMan cannot draw this level, or null if it can. */
export function whyNotForRevMan({ bivariate, separated }: DrawnLevel): string | null {
  if (separated.length === 0 && bivariate.msens && bivariate.mspec) return null
  const arms = joined(separated) || 'sensitivity or specificity'
  return `The summary ${arms} is exactly 0 or 1, or has no data, so it has no logit for RevMan to draw. Report the summary estimates in the review's text instead.`
}

export function cautionsForRevMan(level: DrawnLevel): string[] {
  const { poorlyDetermined, hsroc, region, separated } = level
  if (separated.length > 0) return []
  const cautions = poorlyDetermined.map(
    (arm) => `The summary ${arm} is poorly determined, and RevMan will not say so. Try a simpler structure first.`,
  )
  if (!hsroc) {
    cautions.push(
      'The HSROC parameters have no finite estimates. Use the bivariate ones, and do not have RevMan draw a curve.',
    )
  }
  const constant = assumedConstant(level).join(' or ')
  if (constant) {
    const drawn = `a prediction region${hsroc ? ', or a curve from the bivariate parameters' : ''}`
    cautions.push(`The model assumes no variation in ${constant}, so do not have RevMan draw ${drawn}.`)
  }
  if (region.studies < 3) cautions.push('RevMan needs three studies or more to draw the regions.')
  return cautions
}
