import type { Authored } from '../analysis/authored.ts'
import type { Entry } from '../common/log.ts'
import type { Assessment } from '../data/quality/tools.ts'
import type { DataSet } from '../data/table.ts'
import type { ParameterChange, ReviewAnalysis } from '../revman/review.ts'
import type { RequestName } from './requests.ts'
import type { FolderListing, ImportedCall, ReportPreview, RunOutcome, RunOutline, Startup, StoredRun } from './views.ts'

interface Created {
  id: number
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
  'data.addExample': Created
  'data.get': DataSet
  'data.reread': DataSet
  'analysis.create': Created
  'item.duplicate': Created
  'run.start': RunOutcome | null
  'run.get': StoredRun
  'authored.get': Authored
  'quality.read': { assessment: Assessment; log: Entry[] }
  'export.review': { path: string; warnings: Entry[] }
  'export.preview': ReportPreview
  'run.outlines': RunOutline[]
  'export.run': { warnings: Entry[] }
  'macro.import': ImportedCall[]
  'revman.analyses': ReviewAnalysis[]
  'revman.preview': ParameterChange[]
}

export type Result<Name extends RequestName> = Name extends keyof Answers ? Answers[Name] : void
