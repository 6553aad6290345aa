import { readStudies } from '../../data/read-studies.ts'
import { givenOptions } from '../../data/reading.ts'
import { allSaved, client } from '../client.ts'
import { useOverlays } from '../common/overlays.ts'
import { useNavigation } from '../state/navigation.ts'
import { useProject } from '../state/project.ts'
import { useRunner } from '../state/runner.ts'
import { useWizardPlaces } from '../state/wizard.ts'
import { judge, lacksTest } from './judge.ts'
import { countTests } from './questions/tests.ts'
import WhichTestDialog from './WhichTestDialog.vue'

/** Runs an analysis as the wizard has it, first asking for what it still needs. */
export async function runAnalysis(id: number): Promise<void> {
  await allSaved()
  const analysis = useProject().analysis(id)
  if (!analysis) return
  const { values, dataSetId } = analysis
  const place = useWizardPlaces().of(id)
  const reading = readStudies(await client.request('data.get', { id: dataSetId }), givenOptions(values))
  const judged = judge(values, reading, place.question)
  if (judged.problems.some(({ code }) => code === 'unanswered')) {
    place.step = 'question'
    return useNavigation().show({ kind: 'analysis', id })
  }
  if (reading.table && lacksTest(judged, analysis, place)) {
    const test = await useOverlays().open<string>(WhichTestDialog, { tests: countTests(reading.table) })
    if (test === null) return
    if (test === '') place.eachTest = true
    else await client.request('analysis.update', { id, values: { ...values, test } })
  }
  await useRunner().start(id)
}
