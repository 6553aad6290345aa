import type { Authored } from '../analysis/answer/author-input.ts'
import type { OptionValues } from '../analysis/options/spec.ts'
import type { JudgementFile } from '../data/quality/quality-file.ts'
import type { DataSet } from '../data/table.ts'
import type { OutputResults } from './outputs.ts'
import type { PlanResults } from './plan.ts'
import type { RequestName } from './requests.ts'
import type { ImportedCall, RunOutline, SheetItem, Startup, StoredRun } from './views.ts'

interface Created {
  id: number
}

interface Answers extends OutputResults, PlanResults {
  'app.start': Startup
  'data.import': Created
  'data.upload': Created
  'data.create': Created
  'data.addExample': Created
  'data.get': DataSet & { version: number }
  'data.edit': { version: number }
  'data.sheets': SheetItem[]
  'run.carry': OptionValues
  'data.reread': DataSet
  'analysis.create': Created
  'item.duplicate': Created
  'run.get': StoredRun
  'authored.get': Authored
  'quality.read': JudgementFile
  'run.outlines': RunOutline[]
  'macro.import': ImportedCall[]
}

export type Result<Name extends RequestName> = Name extends keyof Answers ? Answers[Name] : void
