import { assumedConstant } from '../analysis/group-facts.ts'
import type { Level } from '../engine/results.ts'

/** The fields of RevMan's "Externally calculated parameters" panel, in its order and words. */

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

const FIGURES = new Intl.NumberFormat('en', { maximumSignificantDigits: 7, useGrouping: false })

export function fieldText(value: number | null): string {
  // What is left of a variance on its bound is rounding, and would print as a long row of zeros.
  return value === null ? '' : FIGURES.format(Math.abs(value) < 1e-10 ? 0 : value)
}

function section(
  id: RevManSection['id'],
  title: string,
  values: Record<string, number | null | undefined>,
): RevManSection {
  const fields = Object.entries(values).map(([label, value = null]) => ({ label, value, text: fieldText(value) }))
  return { id, title, fields }
}

/** RevMan takes the first section or the second, and of Cov(logits) and Corr(logits) only one. */
export function revManSections({ hsroc, bivariate, region }: Level): RevManSection[] {
  return [
    section('hsroc', 'HSROC model parameters', {
      Lambda: hsroc?.alpha.estimate,
      Theta: hsroc?.theta.estimate,
      beta: hsroc?.beta.estimate,
      'Var(accuracy)': hsroc?.s2ua.estimate,
      'Var(threshold)': hsroc?.s2ut.estimate,
    }),
    section('bivariate', 'Bivariate model parameters', {
      'E(logitSe)': bivariate.msens?.estimate,
      'E(logitSp)': bivariate.mspec?.estimate,
      'Var(logitSe)': bivariate.s2usens?.estimate,
      'Var(logitSp)': bivariate.s2uspec?.estimate,
      'Cov(logits)': bivariate.covsesp?.estimate,
      'Corr(logits)': bivariate.corr?.estimate,
    }),
    section('regions', 'Confidence and prediction regions', {
      'SE(E(logitSe))': region.seLogitSe,
      'SE(E(logitSp))': region.seLogitSp,
      'Cov(Es)': region.covEs,
      Studies: region.studies,
    }),
  ]
}

/** Why RevMan cannot draw this level, or null if it can. */
export function whyNotForRevMan({ bivariate, separated }: Level): string | null {
  if (separated.length === 0 && bivariate.msens && bivariate.mspec) return null
  const arms = separated.join(' and ') || 'sensitivity or specificity'
  return `The summary ${arms} is exactly 0 or 1, or has no data, so it has no logit for RevMan to draw. Report the summary estimates in the review's text instead.`
}

export function cautionsForRevMan(level: Level): string[] {
  const { poorlyDetermined, hsroc, region, separated } = level
  if (separated.length > 0) return []
  const assumed = assumedConstant(level)
  return [
    ...poorlyDetermined.map(
      (arm) => `The summary ${arm} is poorly determined, and RevMan will not say so. Try a simpler structure first.`,
    ),
    ...(hsroc
      ? []
      : [
          'The HSROC parameters have no finite estimates. Use the bivariate ones, and do not have RevMan draw a curve.',
        ]),
    ...(assumed.length > 0
      ? [
          `The model assumes no variation in ${assumed.join(' or ')}, so do not have RevMan draw a prediction region${hsroc ? ', or a curve from the bivariate parameters' : ''}.`,
        ]
      : []),
    ...(region.studies < 3 ? ['RevMan needs three studies or more to draw the regions.'] : []),
  ]
}
