/** The options that add a section to the results, or change one. */
import { choice, flag, list, parsed, text, toItems, toProportion } from './fields.ts'
import { macro, own, type Reason, withoutCovariate } from './spec.ts'

export const SECTION_OPTIONS = {
  allregions: own(
    flag('n'),
    'Regions of three or four studies',
    'A region is the outline, on the SROC plot, of where the summary or a new study may lie. By maximum likelihood, those of three or four studies fill the plot, and are drawn only if this is on.',
  ),
  quality: own(
    text('path'),
    'File of quality judgements',
    "A file with each study's QUADAS or other judgements, in place of any in the data.",
    { file: { mode: 'open', kind: 'data' } },
  ),
  info: macro(flag('y'), 'Analysis information', 'Lists the data, the test and the main options in the report.'),
  bothmodels: macro(
    flag('n'),
    'Parameters of both models',
    "Also reports the other model's parameters, converted from the one fitted.",
  ),
  incbasic: macro(
    flag('y'),
    'Model without the covariate',
    'Reports the model without the covariate as well as the one with it.',
    { idle: withoutCovariate },
  ),
  cvsummorder: macro(
    choice({ stat: 'By measure', level: 'By level' }, 'stat'),
    'Order of the summary table',
    "Groups the covariate's summary estimates by measure or by level.",
    { idle: withoutCovariate },
  ),
  formatlr: macro(
    flag('y'),
    'Round the likelihood ratio test',
    'Prints the likelihood ratio test to three decimals instead of in full.',
    { idle: withoutCovariate },
  ),
  predict: macro(
    flag('n'),
    'Predictions for each study',
    "Estimates each study's sensitivity and specificity, borrowing strength from the others.",
    { tab: 'checks' },
  ),
  randeffs: macro(flag('n'), 'Random effects', "Lists the empirical Bayes estimate of each study's random effects.", {
    tab: 'checks',
  }),
  checkmod: macro(
    flag('n'),
    'Plots to check the model',
    'Draws a histogram and a normal probability plot of each random effect.',
    { tab: 'checks' },
  ),
  lowrisk: own(
    flag('n'),
    'Studies at low risk of bias',
    'Fits the model again with only the studies at low risk of bias, beside the main analysis.',
  ),
  lowriskin: own(
    list(),
    'Domains for low risk',
    'A domain in which a study must be at low risk; by default, every domain of bias. It can be repeated.',
    {
      idle: ({ lowrisk }): Reason => (lowrisk ? null : 'lowrisk is n'),
    },
  ),
  influence: own(
    flag('n'),
    'Leave each study out in turn',
    "Refits without each study, and gives its Cook's distance.",
    { tab: 'robustness' },
  ),
  deeks: own(
    flag('n'),
    "Deeks' funnel plot and test",
    'Looks for a link between study size and accuracy, which can be a sign of publication bias.',
    { tab: 'robustness' },
  ),
  prevalence: own(
    parsed('numbers', (value) => [...new Set(toItems(value).map(toProportion))]),
    'Prevalences',
    "Where to report predictive values; by default the quartiles of the studies'. The window takes percentages, and the command line proportions: 0.05, 0.2.",
  ),
  grade: own(
    text('path'),
    'File of GRADE judgements',
    'A file with the columns outcome, domain, steps and reason, for the summary of findings.',
    {
      file: { mode: 'open', kind: 'data' },
    },
  ),
  ident: macro(
    flag('y'),
    'Identifiability',
    'Reports the Hessian and its eigenvalues, which show whether the data determine every parameter.',
    { tab: 'checks' },
  ),
}
