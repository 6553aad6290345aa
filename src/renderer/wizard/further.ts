/** From one question to another. */
import type { Group } from '../../analysis/answer/run.ts'
import { readOptions } from '../../analysis/options/options.ts'
import type { OptionValues } from '../../analysis/options/spec.ts'
import type { StoredRun } from '../../contract/views.ts'
import { readStudies } from '../../data/read-studies.ts'
import { givenOptions } from '../../data/reading.ts'
import { client } from '../client.ts'
import type { Action } from '../common/overlays.ts'
import { clearing, withChanges } from '../options/values.ts'
import { useProject } from '../state/project.ts'
import { useWizardPlaces } from '../state/wizard.ts'
import { answered, judge } from './judge.ts'
import type { Asked, Question } from './questions/question.ts'
import { QUESTIONS } from './questions/registry.ts'
import { withDependants } from './steps.ts'

/** The changes to `values` that put one card away and take up another. */
export function switchQuestion(values: OptionValues, asked: Asked, from: Question, to: Question): OptionValues {
  const leaving = withDependants(values, from.leave?.(asked) ?? {})
  const left = withChanges(values, leaving)
  return { ...leaving, ...withDependants(left, to.enter?.({ ...asked, options: readOptions(left).options }) ?? {}) }
}

/** The other cards that a run's data support. Each opens a new analysis in the wizard. */
export async function furtherQuestions({ analysisId, run }: StoredRun, group?: Group): Promise<Action[]> {
  const dataSetId = useProject().analysis(analysisId)?.dataSetId
  if (dataSetId === undefined) return []
  const ofGroup = run.groups.length > 1 && group?.test ? { test: group.test } : {}
  // A new analysis must not take the old one's title, nor write over its files.
  const values = withChanges(run.given, { ...ofGroup, mtitle: '', ...clearing('files') })
  const reading = readStudies(await client.request('data.get', { id: dataSetId }), givenOptions(values))
  const { asked, question: current } = judge(values, reading, null)
  if (!asked || !current) return []

  const others = QUESTIONS.filter((question) => question !== current && !question.needs?.(asked))
  return others.map((question) => ({
    label: question.title,
    icon: question.icon,
    async run() {
      const changed = answered(values, switchQuestion(values, asked, current, question))
      const { id } = await client.request('analysis.create', { dataSetId, values: changed })
      useWizardPlaces().open(id, { step: 'question', question: question.id })
    },
  }))
}
