import { LIMITS } from '../../common/limits.ts'
import {
  BadValue,
  choice,
  type Field,
  flag,
  list,
  optionalChoice,
  parsed,
  pick,
  text,
  toItems,
  toNumber,
  toProportion,
  toWholeNumber,
} from './fields.ts'
import { expandGrid } from './grid.ts'
import { parseTech, toQuadraturePoints } from './tech.ts'

/** Every option, defined once. The flags, the macro-call parser, the wizard and the manual's page all come from here. */

export type OptionGroup = 'data' | 'studies' | 'model' | 'covariate' | 'output' | 'files' | 'advanced'

export interface OptionSpec<Value = unknown> extends Field<Value> {
  group: OptionGroup
  /** Whether the SAS macro has it. */
  origin: 'macro' | 'own'
  label: string
  help: string
}

type Define = <Value>(group: OptionGroup, field: Field<Value>, label: string, help: string) => OptionSpec<Value>
const macro: Define = (group, field, label, help) => ({ ...field, group, origin: 'macro', label, help })
const own: Define = (group, field, label, help) => ({ ...field, group, origin: 'own', label, help })

export const STRUCTURE_NAMES = {
  full: 'Full model',
  independent: 'No correlation',
  'fixed-se': 'Fixed sensitivity',
  'fixed-sp': 'Fixed specificity',
  fixed: 'Fixed sensitivity and specificity',
  symmetric: 'Symmetric curve',
  'symmetric-fixed-accuracy': 'Symmetric curve, fixed accuracy',
  'symmetric-fixed-threshold': 'Symmetric curve, fixed threshold',
  'symmetric-fixed': 'Symmetric curve, fixed accuracy and threshold',
}

export const REPORT_SECTIONS = {
  heterogeneity: 'Heterogeneity and the area under the curve',
  comparison: 'Every pair of levels compared',
  consequences: 'What the result means for 1,000 people',
  writeup: 'Methods and results paragraphs',
}
export type ReportSection = keyof typeof REPORT_SECTIONS

function toSections(value: string): ReportSection[] {
  const names = Object.keys(REPORT_SECTIONS) as ReportSection[]
  const picked = toItems(value).map((item) => pick(item, [...names, 'all' as const]))
  return picked.includes('all') ? names : names.filter((name) => picked.includes(name))
}

function fileEnding(...endings: string[]): Field<string | null> {
  return parsed('path', (path) => {
    if (endings.some((ending) => path.toLowerCase().endsWith(ending))) return path
    throw new BadValue(`needs a file name that ends in ${endings.join(' or ')}.`)
  })
}

function toCovariateValues(value: string): number[] {
  const values = [...new Set(toItems(value).map(toNumber))]
  if (values.length > LIMITS.covariateLevels)
    throw new BadValue(`has over ${LIMITS.covariateLevels} values. Give fewer.`)
  return values
}

/** Checked here but kept as written, so that a stored run does not hold every point. */
const GRID = parsed('text', (value) => (expandGrid(value), value))
const GRID_HELP = 'a number, a list, or a range such as "-2 to 2 by 0.5"'
type GridSpec = OptionSpec<string | null>

function basicStart(hsroc: string, bivariate: string): GridSpec {
  return macro(
    'advanced',
    GRID,
    `Start: ${hsroc} or ${bivariate}`,
    `Starting values of ${hsroc} (HSROC) or ${bivariate} (bivariate): ${GRID_HELP}.`,
  )
}

function levelStarts<Prefix extends string>(
  prefix: Prefix,
  what: string,
): Record<`${Prefix}${1 | 2 | 3 | 4 | 5}`, GridSpec> {
  const entries = [1, 2, 3, 4, 5].map((level) => [
    prefix + level,
    macro(
      'advanced',
      GRID,
      `Start: level ${level}, ${what}`,
      `Starting values of covariate level ${level}'s effect on ${what}: ${GRID_HELP}.`,
    ),
  ])
  return Object.fromEntries(entries)
}

function countColumn(label: string, who: string): OptionSpec<string | null> {
  return macro('data', text('column'), label, `The column, by name or number, that counts ${who}.`)
}

export const OPTION_SPECS = {
  dtfile: macro(
    'data',
    text('path'),
    'Data file',
    'The file of 2x2 tables: text, a workbook, a RevMan 5 review or a RevMan Web data package.',
  ),
  import: macro(
    'data',
    flag('y'),
    'Read the data from a file',
    'With n, the data come from a data set in the project, named by dsname.',
  ),
  dsname: macro('data', text(), 'Data set', 'The data set in the project to analyse, with import=n.'),
  sheet: own(
    'data',
    text(),
    'Sheet',
    "The workbook's sheet, by name or number; by default the one that holds the counts.",
  ),
  encoding: own(
    'data',
    text(),
    'Text encoding',
    'The encoding of a text file, such as utf-8 or windows-1250; by default it is detected.',
  ),
  separator: own(
    'data',
    optionalChoice({ comma: 'Comma', semicolon: 'Semicolon', tab: 'Tab', pipe: 'Vertical bar', space: 'Spaces' }),
    'Separator',
    'What separates the columns of a text file; by default it is detected.',
  ),
  decimal: own(
    'data',
    optionalChoice({ point: 'Point (0.5)', comma: 'Comma (0,5)' }),
    'Decimal mark',
    'The decimal mark in the data; by default it is detected.',
  ),
  headerrow: own(
    'data',
    parsed('number', (value) => toWholeNumber(value, 0, LIMITS.rows)),
    'Header row',
    'The row that names the columns, or 0 for none; by default it is detected.',
  ),
  tp: countColumn('True positives', 'people with the condition who tested positive'),
  fp: countColumn('False positives', 'people without the condition who tested positive'),
  fn: countColumn('False negatives', 'people with the condition who tested negative'),
  tn: countColumn('True negatives', 'people without the condition who tested negative'),
  diseased: own(
    'data',
    text('column'),
    'People with the condition',
    'The column that counts everyone with the condition, in place of false negatives.',
  ),
  healthy: own(
    'data',
    text('column'),
    'People without the condition',
    'The column that counts everyone without the condition, in place of false positives.',
  ),
  subject: macro(
    'data',
    text('column'),
    'Study name',
    'The column that names the study; rows with the same name are one study.',
  ),
  yearcolumn: own('data', text('column'), 'Year', "A column of years to join to the study's name, or none."),
  testcolumn: own('data', text('column'), 'Test name', 'The column that names the test, or none.'),

  test: macro('studies', text(), 'Test', 'The one test to analyse, when the data hold several.'),
  byvar: macro(
    'studies',
    text('column'),
    'Analyse separately by',
    'Runs a separate analysis for each value of this column; to compare groups, use a covariate instead.',
  ),
  exclude: own('studies', list(), 'Studies left out', 'A study to leave out; repeat it for several.'),
  excludeif: own(
    'studies',
    list((rule) => (/^[^=]+=/.test(rule) ? null : 'needs the form COLUMN=VALUE, such as "Risk of bias=High".')),
    'Rows left out by value',
    'Leaves out the rows in which a column has a value, written COLUMN=VALUE; repeat it for several.',
  ),

  method: macro(
    'model',
    choice({ h: 'HSROC', b: 'Bivariate' }, 'h'),
    'Model',
    'The bivariate model is about a summary point, and the HSROC about a summary curve; without a covariate they agree.',
  ),
  structure: own(
    'model',
    choice(STRUCTURE_NAMES, 'full'),
    'Structure',
    'A simpler form of the model, for few studies or sparse data.',
  ),
  cialpha: macro(
    'model',
    parsed('number', toProportion, '0.05'),
    'Alpha of the confidence limits',
    '0.05 gives 95% limits, and 0.1 gives 90% limits.',
  ),

  covariate: macro(
    'covariate',
    text('column'),
    'Covariate',
    'A column whose effect on accuracy is estimated; to compare tests, choose the column that names them.',
  ),
  cvtype: macro(
    'covariate',
    choice({ cat: 'Categories', con: 'A continuous number' }, 'cat'),
    'Kind of covariate',
    'Categories each get their own summary; a continuous covariate gets a slope for each unit.',
  ),
  cvref: macro(
    'covariate',
    text(),
    'Reference level',
    'The level that the others are compared with; by default the first in order.',
  ),
  sortcv: macro(
    'covariate',
    choice({ a: 'Ascending', d: 'Descending' }, 'a'),
    'Order of the levels',
    'The order in which the levels are numbered and shown.',
  ),
  cveffect: macro(
    'covariate',
    optionalChoice({
      abt: 'Accuracy, threshold and shape',
      at: 'Accuracy and threshold',
      ab: 'Accuracy and shape',
      bt: 'Threshold and shape',
      a: 'Accuracy',
      t: 'Threshold',
      b: 'Shape',
      sesp: 'Sensitivity and specificity',
      se: 'Sensitivity',
      sp: 'Specificity',
    }),
    'The covariate acts on',
    'Which parameters may differ with the covariate; by default all (abt for the HSROC model, sesp for the bivariate).',
  ),
  cvat: own(
    'covariate',
    parsed('numbers', toCovariateValues),
    'Summarise at',
    'Values of a continuous covariate to summarise at, the reference first; by default its median and quartiles.',
  ),
  cvvariances: own(
    'covariate',
    choice(
      {
        shared: 'Shared by all the levels of a study',
        independent: 'Separate for each level, with equal variances',
        unequal: 'Separate for each level, with its own variances',
      },
      'shared',
    ),
    'Random effects',
    "Whether a study's results at different levels share one random effect, as in the macro, and whether the levels vary equally.",
  ),
  pairedonly: own(
    'covariate',
    flag('n'),
    'Only studies that give every level',
    'Restricts a comparison to the studies that made it directly.',
  ),

  mtitle: macro(
    'output',
    parsed('text', (value) => value, 'Meta-analysis of diagnostic test accuracy studies'),
    'Title',
    'The title of the report.',
  ),
  info: macro(
    'output',
    flag('y'),
    'Analysis information',
    'Lists the data, the test and the main options in the report.',
  ),
  bothmodels: macro(
    'output',
    flag('n'),
    'Parameters of both models',
    "Also reports the other model's parameters, converted from the one fitted.",
  ),
  incbasic: macro(
    'output',
    flag('y'),
    'Model without the covariate',
    'Reports the model without the covariate as well as the one with it.',
  ),
  cvsummorder: macro(
    'output',
    choice({ stat: 'By measure', level: 'By level' }, 'stat'),
    'Order of the summary table',
    "Groups the covariate's summary estimates by measure or by level.",
  ),
  formatlr: macro(
    'output',
    flag('y'),
    'Round the likelihood ratio test',
    'Prints the likelihood ratio test to three decimals instead of in full.',
  ),
  predict: macro(
    'output',
    flag('n'),
    'Predictions for each study',
    "Estimates each study's sensitivity and specificity, borrowing strength from the others.",
  ),
  randeffs: macro(
    'output',
    flag('n'),
    'Random effects',
    "Lists the empirical Bayes estimate of each study's random effects.",
  ),
  checkmod: macro(
    'output',
    flag('n'),
    'Plots to check the model',
    'Draws a histogram and a normal probability plot of each random effect.',
  ),
  ident: macro(
    'output',
    flag('y'),
    'Identifiability',
    'Reports the Hessian and its eigenvalues, which show whether the data determine every parameter.',
  ),
  influence: own(
    'output',
    flag('n'),
    'Leave each study out in turn',
    "Refits without each study, and gives its Cook's distance.",
  ),
  deeks: own(
    'output',
    flag('n'),
    "Deeks' funnel plot and test",
    'Looks for a link between study size and accuracy, which can be a sign of publication bias.',
  ),
  prevalence: own(
    'output',
    parsed('numbers', (value) => [...new Set(toItems(value).map(toProportion))]),
    'Prevalences',
    "Proportions, such as 0.05, 0.2, at which to report predictive values; by default the quartiles of the studies'.",
  ),
  sections: own(
    'output',
    { ...parsed('text', toSections), choices: REPORT_SECTIONS },
    'Further sections',
    'Optional sections of the report, with commas between: heterogeneity, comparison, consequences, writeup, or all.',
  ),
  keepds: macro(
    'output',
    choice({ some: 'Data, log and tables asked for', all: 'Every table', log: 'Only the log', none: 'None' }, 'some'),
    'Tables to keep',
    "Which of the macro's _metadas_ tables the run keeps.",
  ),
  debug: macro('output', flag('n'), 'Detailed log', "Adds the model's equations and each iteration to the log."),

  rfile: macro(
    'files',
    fileEnding('.docx', '.rtf'),
    'Report file',
    'Where to write the report: .docx for Word, or .rtf.',
  ),
  logfile: macro('files', text('path'), 'Log file', 'Where to write the log, as numbered lines.'),
  outfile: macro('files', text('path'), 'Text listing', 'Where to write the results as plain text.'),
  tables: own(
    'files',
    text('path'),
    'Kept tables',
    'Where to save the kept tables: a .xlsx workbook, or a folder for CSV files.',
  ),
  rscript: own(
    'files',
    text('path'),
    'R script',
    'Where to write an R script that reproduces a bivariate fit with lme4.',
  ),
  revman: macro(
    'files',
    text('path'),
    'Open in RevMan',
    'A RevMan 5 review (.rm5), or an address in RevMan Web, to open after the run.',
  ),

  tech: macro(
    'advanced',
    parsed('text', parseTech, 'quanew'),
    'Optimiser',
    'quanew, newrap, trureg, nrridg, dbldog, congra or nmsimp, then any of gconv, absgconv, fconv, absfconv, xconv, maxiter, maxfunc, qpoints, qtol, qmax and qfac, as in "newrap gconv=1e-9".',
  ),
  qpoints: own(
    'advanced',
    parsed('text', toQuadraturePoints, '1'),
    'Quadrature points',
    "1 is the Laplace approximation, as in the macro's guide; more points are more exact, and auto takes enough.",
  ),
  qcheck: own(
    'advanced',
    flag('y'),
    'Accuracy check',
    'Refits with more quadrature points, and warns if a summary moves by over 0.01.',
  ),
  start: own(
    'advanced',
    choice({ auto: 'Several starts from the data', grid: "The guide's grids" }, 'auto'),
    'Starting values',
    'Where the search for the best fit begins.',
  ),
  tbpe: macro(
    'advanced',
    text('path'),
    'Table of starting values',
    'A file or project data set of starting values: columns PARAMETER and ESTIMATE, or a column for each parameter.',
  ),
  p1: basicStart('alpha', 'msens'),
  p2: basicStart('theta', 'mspec'),
  p3: basicStart('beta', 's2usens'),
  p4: basicStart('s2ua', 's2uspec'),
  p5: basicStart('s2ut', 'covsesp'),
  ...levelStarts('cspa', 'accuracy or specificity'),
  ...levelStarts('cset', 'threshold or sensitivity'),
  ...levelStarts('cpb', 'shape'),
} satisfies Record<string, OptionSpec>
