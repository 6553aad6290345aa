/** Everything that the page can ask. The main process checks each payload against its schema on arrival. */
import * as z from 'zod/mini'
import { LIMITS } from '../common/limits.ts'
import { AUTHORED_CHANGE } from './authored.ts'
import { id, index, name, nothing, path, values } from './fields.ts'
import { OUTPUT_REQUESTS } from './outputs.ts'
import { PLAN_REQUESTS } from './plan.ts'
import { THEMES } from './views.ts'

const cells = z.array(z.array(z.string()).check(z.maxLength(LIMITS.columns))).check(z.maxLength(LIMITS.rows + 1))
const item = { kind: z.enum(['dataSet', 'analysis', 'run']), id }
/** Untitled work is refused with the code `unsaved`, until the user has saved it or agreed to discard it. */
const discard = z.optional(z.boolean())

export const REQUESTS = {
  ...OUTPUT_REQUESTS,
  ...PLAN_REQUESTS,

  /** First of all. It brings the first `project` event. */
  'app.start': nothing,
  'app.setTheme': z.strictObject({ theme: z.enum(THEMES) }),
  /** Whether the wizard shows each option's name in MetaDAS. */
  'app.showOptionNames': z.strictObject({ shown: z.boolean() }),
  /** Opens an https address in the user's browser. */
  'app.openLink': z.strictObject({ url: z.string() }),

  'project.new': z.strictObject({ discard }),
  'project.open': z.strictObject({ path, discard }),
  'project.saveAs': z.strictObject({ path }),

  /** Reads a file into a new data set. `values` may give the encoding and separator. */
  'data.import': z.strictObject({ path, values: z.optional(values) }),
  /** The same, for a file dropped on a browser, which hides its path. */
  'data.upload': z.strictObject({ name, base64: z.string() }),
  'data.create': z.strictObject({ name, cells }),
  /** Adds one of the examples' files, unless the project has it already. */
  'data.addExample': z.strictObject({
    file: z.enum(['galactomannan.csv', 'simulated-paired-tests.csv', 'simulated-thresholds.csv']),
  }),
  'data.get': z.strictObject({ id }),
  /**
   * Replaces one sheet's cells, and gives the new version. The file that they came from is never touched. It names the
   * project and the version that it was made in, and is refused with `other-project` or `stale-edit` if either has gone.
   */
  'data.edit': z.strictObject({ session: index, id, version: index, sheet: index, cells, ids: z.array(z.string()) }),
  /** Decodes a text file's stored bytes again, with the encoding and separator in `values`. Edits are lost. */
  'data.decode': z.strictObject({ id, values }),
  /** What `data.reload` would store. */
  'data.reread': z.strictObject({ id, path, values }),
  /** Replaces a data set's cells with those of a file, which becomes its source. */
  'data.reload': z.strictObject({ id, version: index, path, values }),
  /** The sheets of a data set, and with `path` those that only its file has. */
  'data.sheets': z.strictObject({ id, path: z.optional(path) }),
  /** Keeps just these sheets. Any that the project lacks is read from `path`. */
  'data.chooseSheets': z.strictObject({ id, names: z.array(z.string()).check(z.minLength(1)), path: z.optional(path) }),

  /** With `mainId` it is a sensitivity analysis of that one, and `values` are laid over those that it inherits. */
  'analysis.create': z.strictObject({ dataSetId: id, name: z.optional(name), values, mainId: z.optional(id) }),
  /** `values` replaces them all, and `each` both of its fields. They are saved even if they are not yet valid. */
  'analysis.update': z.strictObject({
    id,
    values: z.optional(values),
    dataSetId: z.optional(id),
    each: z.optional(z.strictObject({ forEach: z.optional(z.array(z.string())), against: z.optional(z.string()) })),
  }),

  'item.rename': z.strictObject({ ...item, name }),
  /** A data set alone, or an analysis without its runs. */
  'item.duplicate': z.strictObject({ kind: z.enum(['dataSet', 'analysis']), id }),
  /** A data set takes its analyses with it, and an analysis its runs, members and sensitivity analyses. */
  'item.delete': z.strictObject(item),
  /** Can be repeated, back to when the project was opened. */
  'item.undoDelete': nothing,

  'run.cancel': nothing,
  'run.get': z.strictObject({ id }),
  /** Options that were set for a run's studies, as they must read for its analysis's data now. */
  'run.carry': z.strictObject({ id, values }),
  'run.outlines': z.strictObject({ analysisId: id }),

  /** Prevalences, figure styles, judgements and the author's words. Every export uses them. */
  'authored.get': nothing,
  'authored.set': AUTHORED_CHANGE,
  /** Reads a file of quality judgements, and stores nothing. */
  'quality.read': z.strictObject({ path }),

  /** Parses a SAS program, from a file or pasted, and imports each call's data. The page then creates the analyses. */
  'macro.import': z.union([z.strictObject({ path }), z.strictObject({ text: z.string() })]),
}

export type RequestName = keyof typeof REQUESTS
export type Payload<Name extends RequestName> = z.infer<(typeof REQUESTS)[Name]>
