/** Everything that the page can ask. The main process checks each payload against its schema on arrival. */
import * as z from 'zod/mini'
import { OPTION_NAMES } from '../analysis/options.ts'
import { FILE_KINDS, type FileKindName } from '../common/file-kinds.ts'
import { LIMITS } from '../common/limits.ts'
import { AUTHORED_CHANGE } from './authored.ts'
import { THEMES } from './views.ts'

const nothing = z.undefined()
const id = z.int().check(z.positive())
const runIds = z.array(id).check(z.minLength(1))
const index = z.int().check(z.nonnegative())
const name = z.string().check(z.trim(), z.minLength(1), z.maxLength(500))
const path = z.string().check(z.minLength(1), z.maxLength(32_767), z.regex(/^[^\0]*$/))
const values = z.partialRecord(z.enum(OPTION_NAMES), z.optional(z.union([z.string(), z.array(z.string())])))
const cells = z.array(z.array(z.string()).check(z.maxLength(LIMITS.columns))).check(z.maxLength(LIMITS.rows + 1))
const fileKind = z.enum(Object.keys(FILE_KINDS) as FileKindName[])
const item = { kind: z.enum(['dataSet', 'analysis', 'run']), id }
/** Untitled work is refused with the code `unsaved`, until the user has saved it or agreed to discard it. */
const discard = z.optional(z.boolean())
const reportChoice = { sections: z.optional(z.string()), report: z.optional(z.enum(['metadas', 'review'])) }
const revmanPlan = {
  /** The user's review. */
  path,
  /** As the review names it, such as ANL-007. */
  analysis: z.string(),
  runId: id,
  /** For each of the review's tests to be written, the level of the run that it gets. */
  tests: z
    .array(z.strictObject({ test: z.string(), group: index, fit: z.enum(['basic', 'covariate']), level: index }))
    .check(z.minLength(1)),
}

export const REQUESTS = {
  /** First of all. It brings the first `project` event. */
  'app.start': nothing,
  'app.setTheme': z.strictObject({ theme: z.enum(THEMES) }),
  /** Whether the wizard shows each option's name in MetaDAS. */
  'app.showOptionNames': z.strictObject({ shown: z.boolean() }),
  /** Opens an https address in the user's browser. */
  'app.openLink': z.strictObject({ url: z.string() }),

  /** A native dialog, in Electron only; null if cancelled. A save dialog asks before replacing. */
  'files.choose': z.strictObject({ mode: z.enum(['open', 'save']), kind: fileKind, name: z.optional(name) }),
  /** For the in-page chooser. With no path: the folder last used, else Documents. */
  'files.list': z.strictObject({ path: z.optional(path) }),
  /** For the in-page chooser: where a typed name or whole path leads, and what is there. */
  'files.resolve': z.strictObject({ folder: path, name: path }),
  /** Opens a file that we wrote, with its own application. */
  'files.open': z.strictObject({ path }),

  'project.new': z.strictObject({ discard }),
  'project.open': z.strictObject({ path, discard }),
  'project.saveAs': z.strictObject({ path }),

  /** Reads a file into a new data set. `values` may give the encoding and separator. */
  'data.import': z.strictObject({ path, values: z.optional(values) }),
  /** The same, for a file dropped on a browser, which hides its path. */
  'data.upload': z.strictObject({ name, base64: z.string() }),
  'data.create': z.strictObject({ name, cells }),
  /** Adds the guide's data, and an analysis with the worked example's options. */
  'data.example': nothing,
  /** Adds one of the examples' files, unless the project has it already. */
  'data.addExample': z.strictObject({
    file: z.enum(['galactomannan.csv', 'simulated-paired-tests.csv', 'simulated-thresholds.csv']),
  }),
  'data.get': z.strictObject({ id }),
  /** Replaces one sheet's cells. The file that they came from is never touched. */
  'data.edit': z.strictObject({ id, sheet: index, cells }),
  /** Decodes a text file's stored bytes again, with the encoding and separator in `values`. Edits are lost. */
  'data.decode': z.strictObject({ id, values }),
  /** A file's data as they are now. Nothing is stored. */
  'data.reread': z.strictObject({ path, values }),
  /** Replaces a data set's cells with those of a file, which becomes its source. */
  'data.reload': z.strictObject({ id, path, values }),

  'analysis.create': z.strictObject({ dataSetId: id, name: z.optional(name), values }),
  /** `values` replaces them all. They are saved even if they are not yet valid. */
  'analysis.update': z.strictObject({ id, values: z.optional(values), dataSetId: z.optional(id) }),

  'item.rename': z.strictObject({ ...item, name }),
  /** A data set alone, or an analysis without its runs. */
  'item.duplicate': z.strictObject({ kind: z.enum(['dataSet', 'analysis']), id }),
  /** A data set takes its analyses with it, and an analysis its runs. */
  'item.delete': z.strictObject(item),
  /** Can be repeated, back to when the project was opened. */
  'item.undoDelete': nothing,

  /**
   * Fits, stores the run and writes the files that its options name, with `progress` events; null if cancelled.
   * If such a file exists and we did not write it, the code is `would-replace` until `replace` is given.
   * `values` are run in place of the analysis's own, which stay as they are.
   */
  'run.start': z.strictObject({ analysisId: id, values: z.optional(values), replace: z.optional(z.boolean()) }),
  'run.cancel': nothing,
  'run.get': z.strictObject({ id }),
  'run.outlines': z.strictObject({ analysisId: id }),

  /** Prevalences, figure styles, judgements and the author's words. Every export uses them. */
  'authored.get': nothing,
  'authored.set': AUTHORED_CHANGE,
  /** Reads a file of quality judgements, and stores nothing. */
  'quality.read': z.strictObject({ path }),

  /** `xlsx` and `folder` hold the kept tables. `sections` and `report` replace those options of the run, for this file. */
  'export.run': z.strictObject({
    runId: id,
    kind: z.enum(['docx', 'rtf', 'listing', 'log', 'rscript', 'json', 'xlsx', 'folder']),
    path,
    ...reportChoice,
  }),
  /** A figure of the run's document, by its id, in its saved style. With `hidden`, it has the usual layers but those. */
  'export.figure': z.strictObject({
    runId: id,
    figure: z.string(),
    kind: z.enum(['png', 'svg', 'pdf']),
    path,
    hidden: z.optional(z.array(z.string())),
  }),
  /** One report of these runs; by default, of each analysis's latest. With `everything`, `path` is a folder. */
  'export.review': z.strictObject({
    runIds: z.optional(runIds),
    kind: z.enum(['docx', 'rtf']),
    path,
    everything: z.optional(z.boolean()),
  }),
  /** What `export.run` or `export.review` would put in a report. */
  'export.preview': z.union([z.strictObject({ runId: id, ...reportChoice }), z.strictObject({ runIds })]),
  /** Any table on the screen, such as a kept table or RevMan's fields. The first row is its header. */
  'export.csv': z.strictObject({ path, rows: z.array(z.array(z.union([z.string(), z.number(), z.null()]))) }),

  /** Parses a SAS program, from a file or pasted, and imports each call's data. The page then creates the analyses. */
  'macro.import': z.union([z.strictObject({ path }), z.strictObject({ text: z.string() })]),

  'revman.analyses': z.strictObject({ path }),
  'revman.preview': z.strictObject(revmanPlan),
  'revman.write': z.strictObject({ ...revmanPlan, out: path }),
  /** Opens a .rm5 with its application, or an address in RevMan Web; with no target, RevMan Web's front page. */
  'revman.launch': z.strictObject({ target: z.optional(path) }),
}

export type RequestName = keyof typeof REQUESTS
export type Payload<Name extends RequestName> = z.infer<(typeof REQUESTS)[Name]>
