/** The requests that choose, write or open the user's files. */
import * as z from 'zod/mini'
import type { ReviewChoices } from '../analysis/reports/review/choices.ts'
import { FILE_KINDS, type FileKindName } from '../common/file-kinds.ts'
import type { Entry } from '../common/log.ts'
import type { ParameterChange, ReviewAnalysis } from '../revman/review.ts'
import { id, index, name, path, replace, values } from './fields.ts'
import type { FolderListing, ReportPreview, RunOutcome } from './views.ts'

const runIds = z.array(id).check(z.minLength(1))
const fileKind = z.enum(Object.keys(FILE_KINDS) as FileKindName[])
const reportChoice = { sections: z.optional(z.string()), report: z.optional(z.enum(['metadas', 'review'])) }
const revmanPlan = {
  /** The user's review. */
  path,
  /** As the review names it, such as ANL-007. */
  analysis: z.string(),
  runId: id,
  /** For each of the review's tests to be written, the level of the run that it gets. */
  tests: z
    .array(
      z.strictObject({ test: z.string(), group: index, fit: z.enum(['basic', 'covariate', 'bayes']), level: index }),
    )
    .check(z.minLength(1)),
}

export const OUTPUT_REQUESTS = {
  /** A native dialog, in Electron only; null if cancelled. A save dialog asks before replacing. */
  'files.choose': z.strictObject({ mode: z.enum(['open', 'save']), kind: fileKind, name: z.optional(name) }),
  /** For the in-page chooser. With no path: the folder last used, else Documents. */
  'files.list': z.strictObject({ path: z.optional(path) }),
  /** For the in-page chooser: where a typed name or whole path leads, and what is there. */
  'files.resolve': z.strictObject({ folder: path, name: path }),
  /** Opens a file that we wrote, with its own application. */
  'files.open': z.strictObject({ path }),
  /** In Electron only: puts a PNG on the clipboard with its resolution, which a page's own clipboard would drop. */
  'files.copyPicture': z.strictObject({ base64: z.string(), dpi: z.int().check(z.gte(1), z.lte(2400)) }),

  /**
   * Fits, stores the run and writes the files that its options name, with `progress` events; null if cancelled.
   * `values` are run in place of the analysis's own, which stay as they are.
   */
  'run.start': z.strictObject({ analysisId: id, values: z.optional(values), replace }),

  /** `xlsx` and `folder` hold the kept tables. `sections` and `report` replace those options of the run, for this file. */
  'export.run': z.strictObject({
    runId: id,
    kind: z.enum(['docx', 'rtf', 'listing', 'log', 'rscript', 'json', 'xlsx', 'folder']),
    path,
    replace,
    ...reportChoice,
  }),
  /** A figure of the run's document, by its id, in its saved style. */
  'export.figure': z.strictObject({
    runId: id,
    figure: z.string(),
    kind: z.enum(['png', 'svg', 'pdf']),
    path,
    replace,
  }),
  /** One report of these runs; by default, of each analysis's latest. With `everything`, `path` is a folder. */
  'export.review': z.strictObject({
    runIds: z.optional(runIds),
    kind: z.enum(['docx', 'rtf']),
    path,
    replace,
    everything: z.optional(z.boolean()),
  }),
  /** What `export.run` or `export.review` would put in a report. */
  'export.preview': z.union([z.strictObject({ runId: id, ...reportChoice }), z.strictObject({ runIds })]),
  /** What the author can choose among for the report of these runs. */
  'export.choices': z.strictObject({ runIds }),
  /** Any table on the screen, such as a kept table or RevMan's fields. The first row is its header. */
  'export.csv': z.strictObject({ path, replace, rows: z.array(z.array(z.union([z.string(), z.number(), z.null()]))) }),

  'revman.analyses': z.strictObject({ path }),
  'revman.preview': z.strictObject(revmanPlan),
  /** If `out` is an earlier copy of this review, the parameters join those that it has. */
  'revman.write': z.strictObject({ ...revmanPlan, out: path }),
  /** Opens a .rm5 with its application, or an address in RevMan Web; with no target, RevMan Web's front page. */
  'revman.launch': z.strictObject({ target: z.optional(path) }),
}

export interface OutputResults {
  'files.choose': string | null
  'files.list': FolderListing
  'files.resolve': { path: string; found: 'file' | 'folder' | null }
  'run.start': RunOutcome | null
  'export.review': { path: string; written: string[]; warnings: Entry[] }
  'export.choices': ReviewChoices
  'export.preview': ReportPreview
  'export.run': { warnings: Entry[] }
  'revman.analyses': ReviewAnalysis[]
  'revman.preview': ParameterChange[]
}
