/** An analysis as its question sees it: for the wizard, and for a run that is started without it. */
import type { OptionValues } from '../../analysis/options/spec.ts'
import { isPlanned } from '../../analysis/plan/stored-plan.ts'
import type { AnalysisItem } from '../../contract/views.ts'
import type { Reading } from '../../data/reading.ts'
import { withChanges } from '../options/values.ts'
import type { WizardPlace } from '../state/wizard.ts'
import { checkDraft, type Role } from './checks.ts'
import type { CheckedQuestion } from './questions/question.ts'
import { questionOf } from './questions/registry.ts'
import { countTests, includesTests } from './questions/tests.ts'
import { withDependants } from './steps.ts'

export function judge(
  values: OptionValues,
  reading: Reading | null,
  chosenId: string | null,
  role?: Role,
): CheckedQuestion {
  const checked = checkDraft(values, reading, role)
  if (!reading?.table) return { ...checked, asked: null, question: null }
  const asked = { reading, table: reading.table, options: checked.options }
  const question = questionOf(asked, chosenId)
  const message = question.unanswered?.(asked)
  if (!message) return { ...checked, asked, question }
  return {
    ...checked,
    asked,
    question,
    selection: null,
    doubts: [],
    problems: [{ step: 'question', code: 'unanswered', message }],
  }
}

/** `values` after an answer, without what it makes void. */
export function answered(values: OptionValues, changes: OptionValues): OptionValues {
  return withChanges(values, withDependants(values, changes))
}

/** Whether a first run would fit each of several tests, only because nobody has said which. */
export function lacksTest(
  { asked, options, selection }: CheckedQuestion,
  analysis: AnalysisItem,
  place: WizardPlace,
): boolean {
  const { runs, plan } = analysis
  if (!asked || place.allTests || runs.length > 0 || isPlanned(analysis)) return false
  if (includesTests(asked.table, plan.forEach)) return false
  if (options.test !== null || options.byvar !== null || countTests(asked.table).length < 2) return false
  return selection ? selection.groups.length > 1 : options.covariate === null
}
