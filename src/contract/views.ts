/** What the main process tells the page about the project and the computer. Times are ISO 8601, in UTC. */
import type { OptionValues } from '../analysis/options/spec.ts'
import type { Run } from '../analysis/answer/run.ts'
import type { Typed } from '../analysis/plan/public.ts'
import type { StoredAnalysis } from '../analysis/plan/stored-plan.ts'
import type { Entry } from '../common/log.ts'
import type { TypedPanel } from '../data/revman-analyses.ts'
import type { DataSet, StudyTable } from '../data/table.ts'
import type { PreviewItem } from '../document/node/flow.ts'

export interface DataSetItem {
  id: number
  /** Unique in the project, ignoring case: it is what `dsname` and `tbpe` name. */
  name: string
  path: string | null
  kind: DataSet['kind']
  /** Its version, which grows with each change to the cells. */
  edits: number
}

export interface SheetItem {
  name: string
  rows: number
  isHidden: boolean
  /** `used` by an analysis; `spare` if the project holds it and has no use for it; `absent` if only the file has it. */
  state: 'used' | 'kept' | 'spare' | 'absent'
}

export type RunStatus = 'ok' | 'warning' | 'failed'

export interface RunItem {
  id: number
  /** "Run 3", until it is renamed. */
  name: string
  createdAt: string
  status: RunStatus
}

export interface AnalysisItem extends StoredAnalysis {
  /** Oldest first. */
  runs: RunItem[]
}

export interface ProjectView {
  /** Grows with each change, and when another project is opened. */
  revision: number
  /** Changes when another project is opened, and with it the meaning of every id. Save As keeps it. */
  session: number
  /** Null while untitled. */
  path: string | null
  name: string
  /** It can be read and exported, and Save As makes a copy that can be changed. */
  readOnly: boolean
  /** Untitled work that the last start left behind. */
  recovered: boolean
  dataSets: DataSetItem[]
  /** The plan's rows, in their order, and the members that they make. */
  analyses: AnalysisItem[]
  /** Grows with each change to what the author has added, so that another window can follow. */
  authoredEdits: number
  /** The name of what `item.undoDelete` would bring back. */
  lastDeleted: string | null
  /** The projects opened lately, latest first. */
  recent: { path: string; name: string }[]
}

/** A run with the data that it was fitted to. Nothing in it changes once it is stored. */
export interface StoredRun extends RunItem {
  analysisId: number
  /** The one that it read, whose judgements it shows. Its analysis may have another by now. */
  dataSetId: number
  run: Run
  table: StudyTable
  /** The data set that `tbpe` named. */
  startTable?: DataSet
  /** The parameters that were typed into RevMan for its analysis, and how they compare. */
  typed?: { panels: TypedPanel[]; check: Typed | null }
}

/** Enough of a run to name it and to mark it. */
export interface RunOutline {
  id: number
  values: OptionValues
  /** The same, with its studies and values under the names that they have now. */
  valuesNow: OptionValues
  /** The same for runs that read the same cells. */
  dataDigest: string
  /** Whether the rows that it used, or would use now, have changed since. */
  isOutOfDate: boolean
}

export interface RunOutcome {
  runId: number
  /** The files that its options asked for, now written. */
  written: string[]
  /** What could not be written or opened afterwards. The run is stored all the same. */
  problems: Entry[]
}

export interface ReportPreview {
  items: PreviewItem[]
  /** False if it is only the start of a very long report. */
  isWhole: boolean
}

export interface ImportedCall {
  line: number
  /** Ready for `analysis.create`: without dtfile, and with paths that suit this computer. */
  values: OptionValues
  /** Null when its data could not be read: `notes` then says why, and the user picks a file. */
  dataSetId: number | null
  notes: Entry[]
}

export interface FolderListing {
  path: string
  parent: string | null
  /** Folders first, each kind by name; hidden ones are left out. */
  entries: { name: string; path: string; isFolder: boolean }[]
  /** Home, Documents, Desktop, Downloads and the drives, where they exist. */
  places: { name: string; path: string }[]
}

export const THEMES = ['system', 'light', 'dark'] as const
export type Theme = (typeof THEMES)[number]

export interface Startup {
  version: string
  host: 'electron' | 'browser'
  /** As Node names it: win32, darwin or linux. */
  platform: string
  theme: Theme
  /** Whether the wizard shows each option's name in MetaDAS. */
  optionNames: boolean
  /** Files that the system asked us to open before the page was ready: treat each as an `open` event. */
  toOpen: string[]
  /** Anything that went wrong in starting, such as untitled work that could not be recovered. */
  problems: string[]
}
