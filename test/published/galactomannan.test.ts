/** The worked example of the MetaDAS user guide, version 1.3 (Takwoingi and Deeks 2010), page by page. */
import { describe, expect, it } from 'vitest'
import { runExample } from '../support/fits.ts'
import { expectPrinted, TOLERANCE } from './tolerances.ts'

const run = runExample({ covariate: 'Pat_base', predict: 'y', p1: '3', p2: '0', p3: '0.5', p4: '1', p5: '0.5' })
const { basic, covariate, likelihoodRatio } = run.groups[0]
const printed = (actual, figures) => expectPrinted(actual, figures, TOLERANCE.sasEstimate)
const parameter = ({ estimate, se, lower, upper }, figures) => printed([estimate, se, lower, upper], figures)
const limits = ({ estimate, lower, upper }, figures) => printed([estimate, lower, upper], figures)
const statistics = ({ minus2LogL, aic, aicc, bic }, figures) => printed([minus2LogL, aic, aicc, bic], figures)
const region = ({ region }, figures) => printed(Object.values(region), figures)
const predicted = (fit, study) => fit.predictions.find((prediction) => prediction.study === study)

describe('without the covariate', () => {
  const [level] = basic.levels

  it('page 24: levels, and the gradient at the starting values', () => {
    expect(covariate.levels.map(({ label }) => label)).toEqual(['Episode-based', 'Patient-based', 'Patient-based data'])
    const gradients = Object.values(basic.start).map(({ gradient }) => gradient)
    expectPrinted(gradients, '-1.48935 4.640987 -1.7937 -0.3609 -0.44104', 10 * TOLERANCE.sasGradient)
  })

  it('page 25: fit and parameters', () => {
    statistics(basic, '129.9 139.9 143.3 142.3')
    parameter(basic.parameters.alpha, '3.3683 0.5515 2.2861 4.4505')
    parameter(basic.parameters.theta, '-0.5605 0.4381 -1.4202 0.2992')
    parameter(basic.parameters.beta, '0.04399 0.4724 -0.8830 0.9710')
    parameter(basic.parameters.s2ua, '1.3297 0.8640 -0.3657 3.0251')
    parameter(basic.parameters.s2ut, '0.6003 0.3826 -0.1505 1.3511')
    printed(
      ['theta', 'beta', 's2ua', 's2ut'].map((name) => basic.parameters[name].p),
      '0.2011 0.9258 0.1241 0.1170',
    )
    parameter(level.bivariate.msens, '1.0992 0.3722 0.3688 1.8297')
    parameter(level.bivariate.mspec, '2.2946 0.3119 1.6826 2.9066')
    parameter(level.bivariate.s2usens, '0.8926 0.7346 -0.5490 2.3342')
    parameter(level.bivariate.s2uspec, '0.9747 0.4920 0.009278 1.9401')
    parameter(level.bivariate.covsesp, '-0.2679 0.4181 -1.0883 0.5525')
    parameter(level.bivariate.corr, '-0.2872 0.3938 -1.0600 0.4855')
  })

  it('page 26: region and summary', () => {
    region(level, '0.3722 0.3119 -0.0223 12.0000')
    limits(level.summary.sensitivity, '0.7501 0.5912 0.8617')
    limits(level.summary.specificity, '0.9084 0.8432 0.9482')
    limits(level.summary.dor, '29.7795 12.6252 70.2423')
    limits(level.summary.lrPositive, '8.1915 4.7221 14.2099')
    limits(level.summary.lrNegative, '0.2751 0.1603 0.4720')
  })

  it('page 27: predictions', () => {
    limits(predicted(basic, 'Allan 2005').sensitivity, '0.55200 0.12668 0.91278')
    limits(predicted(basic, 'Allan 2005').specificity, '0.97996 0.93807 0.99371')
    limits(predicted(basic, 'Busca 2006').sensitivity, '0.82596 0.42906 0.96771')
    limits(predicted(basic, 'Pinel 2003').specificity, '0.97638 0.96312 0.98495')
  })
})

describe('with the covariate', () => {
  const [episode, patient, data] = covariate.levels

  it('page 30: fit, and the likelihood ratio test', () => {
    statistics(covariate, '123.5 145.5 167.5 150.8')
    printed([likelihoodRatio.statistic, likelihoodRatio.df, likelihoodRatio.p], '6.444 6.0 0.375')
  })

  it('page 31: predictions', () => {
    limits(predicted(covariate, 'Allan 2005').sensitivity, '0.57351 0.12242 0.92838')
    limits(predicted(covariate, 'Becker 2003').specificity, '0.84969 0.75990 0.90989')
    limits(predicted(covariate, 'Marr 2004').sensitivity, '0.61094 0.40569 0.78319')
  })

  it('page 32: the reference level', () => {
    parameter(episode.hsroc.alpha, '4.1671 1.4313 1.3583 6.9759')
    parameter(episode.hsroc.theta, '-1.2665 1.3129 -3.8428 1.3098')
    parameter(episode.hsroc.s2ua, '0.8672 0.6936 -0.4938 2.2282')
    parameter(episode.bivariate.s2usens, '0.5668 0.7749 -0.9538 2.0873')
    parameter(episode.bivariate.corr, '-0.3025 0.4057 -1.0985 0.4936')
    region(episode, '0.70566 0.59138 -0.05355 3.00000')
  })

  it('pages 33 and 34: the other levels', () => {
    parameter(patient.hsroc.alpha, '3.0755 0.7217 1.6593 4.4916')
    parameter(patient.bivariate.mspec, '1.9541 0.3643 1.2392 2.6689')
    region(patient, '0.51698 0.36428 -0.02934 6.00000')
    parameter(data.hsroc.beta, '-1.0961 1.1459 -3.3448 1.1525')
    parameter(data.bivariate.msens, '1.2240 0.8760 -0.4949 2.9430')
    region(data, '0.87597 0.36464 -0.06665 3.00000')
  })

  it('page 35: summary and relative measures', () => {
    limits(episode.summary.dor, '72.8589 13.4609 394.36')
    limits(patient.summary.sensitivity, '0.7581 0.5320 0.8963')
    limits(data.summary.lrPositive, '5.3581 2.7860 10.3049')
    limits(patient.relative.specificity, '0.9021 0.8204 0.9920')
    limits(data.relative.sensitivity, '1.1269 0.6279 2.0226')
    limits(data.relative.dor, '0.2770 0.02504 3.0633')
  })

  it("page 36: the macro's pooled tests, which test that every level is zero", () => {
    printed(
      Object.values(covariate.zeroTests).flatMap(({ f, df }) => [f, df]),
      '10.93 3.0 0.91 3.0 0.31 3.0',
    )
  })

  it('corrects the figures that the macro gets wrong', () => {
    const estimates = (pick) => [patient, data].map((level) => pick(level).estimate)
    printed(
      estimates((level) => level.summary.lrNegative),
      '0.2761 0.2655',
    )
    printed(
      estimates((level) => level.relative.truePositiveOr),
      '1.4366 1.5586',
    )
    printed(
      estimates((level) => level.relative.trueNegativeOr),
      '0.2113 0.1777',
    )
    printed(
      estimates((level) => level.bivariate.s2usens),
      '0.5884 1.8603',
    )
    printed(
      Object.values(covariate.tests).flatMap(({ f, df }) => [f, df]),
      '0.294 2.0 0.390 2.0 0.378 2.0',
    )
  })
})
