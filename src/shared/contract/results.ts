import type { DataSet } from '../data/table.ts'
import type { RequestName } from './requests.ts'
import type { FolderListing, ImportedCall, RunOutcome, Startup, StoredRun } from './views.ts'

interface Created {
  id: number
}

export interface ReviewAnalysis {
  id: string
  name: string
  tests: { id: string; name: string }[]
}

/** One test's parameters as the review has them and as they would be written, in RevMan's order. */
export interface ParameterChange {
  test: string
  fields: { label: string; old: string | null; new: string | null }[]
}

interface Answers {
  'app.start': Startup
  'files.choose': string | null
  'files.list': FolderListing
  'files.resolve': { path: string; found: 'file' | 'folder' | null }
  'data.import': Created
  'data.upload': Created
  'data.create': Created
  'data.example': { dataSetId: number; analysisId: number }
  'data.get': DataSet
  'analysis.create': Created
  'item.duplicate': Created
  'run.start': RunOutcome | null
  'run.get': StoredRun
  'macro.import': ImportedCall[]
  'revman.analyses': ReviewAnalysis[]
  'revman.preview': ParameterChange[]
}

export type Result<Name extends RequestName> = Name extends keyof Answers ? Answers[Name] : void
