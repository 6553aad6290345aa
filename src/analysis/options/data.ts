/** Where the data are, how they are read, and which studies are analysed. */
import { LIMITS } from '../../common/limits.ts'
import { BadValue, flag, list, optionalChoice, parsed, text, toWholeNumber } from './fields.ts'
import { macro, type OptionEntry, own, type Reason } from './spec.ts'

function countColumn(label: string, who: string): OptionEntry<string | null> {
  const help = `The column, by name or number, that counts ${who}.`
  return macro(text('column'), label, help, { place: 'own', restsOn: ['sheet'] })
}

export const CONDITION_FORMS =
  'needs the form COLUMN=VALUE or COLUMN!=VALUE, with | between values; or <, <=, > or >= and a number, as in "Year<=2003".'

/** The rest is checked against the data, since a name or a value can hold any sign. */
function toCondition(condition: string): string {
  if (/.[=<>]/.test(condition)) return condition
  throw new BadValue(CONDITION_FORMS)
}

export const DATA_OPTIONS = {
  dtfile: macro(
    text('path'),
    'Data file',
    'The file of 2x2 tables: text, a workbook, a Stata data set, a RevMan 5 review or a RevMan Web data package.',
    { place: 'own', file: { mode: 'open', kind: 'data' } },
  ),
  import: macro(
    flag('y'),
    'Read the data from a file',
    'With n, the data come from a data set in the project, named by dsname.',
    { place: 'own' },
  ),
  dsname: macro(text(), 'Data set', 'The data set in the project to analyse, with import=n.', {
    place: 'own',
    conflict: (options): Reason =>
      !options.import && options.dsname === null
        ? 'import=n needs dsname, the name of a data set in the project.'
        : null,
  }),
  sheet: own(text(), 'Sheet', "The workbook's sheet, by name or number; by default the one that holds the counts."),
  encoding: own(
    text(),
    'Text encoding',
    'The encoding of a text file, such as utf-8 or windows-1250; by default it is detected.',
    { place: 'own' },
  ),
  separator: own(
    optionalChoice({ comma: 'Comma', semicolon: 'Semicolon', tab: 'Tab', pipe: 'Vertical bar', space: 'Spaces' }),
    'Separator',
    'What separates the columns of a text file; by default it is detected.',
    { place: 'own' },
  ),
  decimal: own(
    optionalChoice({ point: 'Point (0.5)', comma: 'Comma (0,5)' }),
    'Decimal mark',
    'The decimal mark in the data; by default it is detected.',
  ),
  headerrow: own(
    parsed('number', (value) => toWholeNumber(value, 0, LIMITS.rows)),
    'Header row',
    'The row that names the columns, or 0 for none; by default it is detected.',
    { restsOn: ['sheet'] },
  ),
  tp: countColumn('True positives', 'people with the condition who tested positive'),
  fp: countColumn('False positives', 'people without the condition who tested positive'),
  fn: countColumn('False negatives', 'people with the condition who tested negative'),
  tn: countColumn('True negatives', 'people without the condition who tested negative'),
  diseased: own(
    text('column'),
    'People with the condition',
    'The column that counts everyone with the condition, in place of false negatives.',
    { restsOn: ['sheet'] },
  ),
  healthy: own(
    text('column'),
    'People without the condition',
    'The column that counts everyone without the condition, in place of false positives.',
    { restsOn: ['sheet'] },
  ),
  samplesize: own(
    text('column'),
    'People in all',
    'The column that counts everyone, in place of one of the four counts.',
    { restsOn: ['sheet'] },
  ),
  roundcounts: own(
    flag('n'),
    'Round or work out counts',
    'Rounds counts that are not whole, halves up, and works missing counts out from sensitivity, specificity and group sizes.',
  ),
  subject: macro(
    text('column'),
    'Study name',
    'The column that names the study; rows with the same name are one study.',
    { place: 'own', restsOn: ['sheet'] },
  ),
  yearcolumn: own(text('column'), 'Year', "A column of years to join to the study's name, or none.", {
    restsOn: ['sheet'],
  }),
  testcolumn: own(text('column'), 'Test name', 'The column that names the test, or none.', {
    place: 'own',
    restsOn: ['sheet'],
  }),
}

export const STUDY_OPTIONS = {
  test: macro(text(), 'Test', 'The one test to analyse, when the data hold several.', {
    place: 'card',
    fixes: ['unknown-test'],
  }),
  byvar: macro(
    text('column'),
    'Analyse separately by',
    'Runs a separate analysis for each value of this column; to compare groups, use a covariate instead.',
  ),
  exclude: own(list(), 'Studies left out', 'A study to leave out; repeat it for several.', { place: 'own' }),
  only: own(
    list(toCondition),
    'Keep only',
    'Keeps the rows that meet a condition: COLUMN=A|B, COLUMN!=A|B, or <, <=, > or >= and a number. Repeat it, and a row must meet each.',
    { place: 'own' },
  ),
  excludeif: own(
    list(toCondition),
    'Rows left out by value',
    'Leaves out the rows that meet a condition, written as for only; repeat it for several.',
    { place: 'own' },
  ),
  commonest: own(
    text('column'),
    'Keep only the commonest value of',
    'Keeps the rows with the most frequent value of this column, such as the usual cut-off.',
  ),
  accept: own(
    list(),
    'Analysed as they stand',
    'A study to analyse although its data are in doubt or its row is struck through; repeat it for several, or give all.',
    { place: 'own' },
  ),
}
