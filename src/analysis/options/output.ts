/** What a run reports and writes. A part of the report has its own options, beside its code. */
import { PAPERS } from '../../document/types.ts'
import { BadValue, choice, type Field, flag, parsed, pick, text, toItems } from './fields.ts'
import { macro, type Options, own, withoutCovariate } from './spec.ts'

export const REPORT_SECTIONS = {
  studies: "Each study's accuracy and weight",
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

/** "all" asks for whatever there is. */
function idleSections(options: Options): [string, string][] {
  const { sections } = options
  const isAskedFor = sections?.includes('comparison') && sections.length < Object.keys(REPORT_SECTIONS).length
  const reason = withoutCovariate(options)
  return isAskedFor && reason ? [['sections=comparison', reason]] : []
}

function fileEnding(...endings: string[]): Field<string | null> {
  return parsed('path', (path) => {
    if (endings.some((ending) => path.toLowerCase().endsWith(ending))) return path
    throw new BadValue(`needs a file name that ends in ${endings.join(' or ')}.`)
  })
}

export const OUTPUT_OPTIONS = {
  mtitle: macro(
    parsed('text', (value) => value, 'Meta-analysis of diagnostic test accuracy studies'),
    'Title',
    'The title of the report.',
  ),
  report: own(
    choice({ metadas: "The macro's output", review: 'For a review' }, 'metadas'),
    'Kind of report',
    'Every table of the macro, in its formats; or a results section for a review, with a supplement beside it.',
  ),
  sections: own(
    { ...parsed('text', toSections), choices: REPORT_SECTIONS },
    'Further sections',
    'Optional sections of the report, with commas between; or all.',
    { idlePieces: idleSections },
  ),
  paper: own(choice(PAPERS, 'a4'), 'Paper', "The size of the report's pages."),
  keepds: macro(
    choice({ some: 'Data, log and tables asked for', all: 'Every table', log: 'Only the log', none: 'None' }, 'some'),
    'Tables to keep',
    "Which of the macro's _metadas_ tables the run keeps.",
  ),
  debug: macro(flag('n'), 'Detailed log', "Adds the model's equations and each iteration to the log."),
}

export const FILE_OPTIONS = {
  rfile: macro(fileEnding('.docx', '.rtf'), 'Report file', 'Where to write the report: .docx for Word, or .rtf.', {
    file: { mode: 'save', kind: 'docx' },
  }),
  logfile: macro(text('path'), 'Log file', 'Where to write the log, as numbered lines.', {
    file: { mode: 'save', kind: 'log' },
  }),
  outfile: macro(text('path'), 'Text listing', 'Where to write the results as plain text.', {
    file: { mode: 'save', kind: 'listing' },
  }),
  tables: own(
    text('path'),
    'Kept tables',
    'Where to save the kept tables: a .xlsx workbook, or a folder for CSV files.',
    { file: { mode: 'save', kind: 'xlsx' } },
  ),
  rscript: own(text('path'), 'R script', 'Where to write an R script that reproduces a bivariate fit with lme4.', {
    file: { mode: 'save', kind: 'rscript' },
  }),
  revman: macro(
    text('path'),
    'Open in RevMan',
    'A RevMan 5 review (.rm5), or an address at revman.cochrane.org, to open after the run.',
    { file: { mode: 'open', kind: 'review' } },
  ),
}
