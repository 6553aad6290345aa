import type { OptionValues } from '../../analysis/options/spec.ts'
import { readStudies } from '../../data/read-studies.ts'
import { givenOptions } from '../../data/reading.ts'
import { allSaved, client } from '../client.ts'
import { useOverlays } from '../common/overlays.ts'
import { useProject } from '../state/project.ts'
import { useRunner } from '../state/runner.ts'
import { useWizardPlaces } from '../state/wizard.ts'
import { type DoubtAnswer, showRow } from './data-doubts/answers.ts'
import DoubtDialog from './data-doubts/DoubtDialog.vue'
import { answered, judge, lacksTest } from './judge.ts'
import { countTests, forEachTest } from './questions/tests.ts'
import { roleOf } from './role.ts'
import type { Step } from './steps.ts'
import WhichTestDialog from './WhichTestDialog.vue'

/** Runs an analysis as the wizard has it, first asking for what it still needs. */
export async function runAnalysis(id: number): Promise<void> {
  await allSaved()
  const analysis = useProject().analysis(id)
  if (!analysis) return
  let { values } = analysis
  const place = useWizardPlaces().of(id)
  const reading = readStudies(await client.request('data.get', { id: analysis.dataSetId }), givenOptions(values))
  const role = roleOf(analysis)
  let judged = judge(values, reading, place.question, role)
  const change = async (changes: OptionValues): Promise<void> => {
    values = answered(values, changes)
    await client.request('analysis.update', { id, values })
    judged = judge(values, reading, place.question, role)
  }
  const show = (step: Step): void => useWizardPlaces().open(id, { step })

  if (judged.problems.some(({ code }) => code === 'unanswered')) return show('question')
  if (reading.table && lacksTest(judged, analysis, place)) {
    const test = await useOverlays().open<string>(WhichTestDialog, { tests: countTests(reading.table) })
    if (test === null) return
    if (test === '') place.allTests = 'each'
    else await change({ test })
  }
  while (judged.doubts.length > 0) {
    const answer = await useOverlays().open<DoubtAnswer>(DoubtDialog, {
      doubts: judged.doubts,
      options: judged.options,
    })
    if (answer === null) return
    if ('correct' in answer) return showRow(id, answer.correct)
    await change(answer.changes)
    if (judged.problems.length > 0) return show(judged.problems[0].step)
  }
  const isEach = place.allTests === 'each' && (judged.selection?.groups.length ?? 0) > 1
  const forEach = isEach && reading.table && forEachTest(reading.table, judged.options, analysis)
  if (forEach) {
    await client.request('analysis.update', { id, each: { forEach, against: role.against } })
    // From here on the plan says it, and the Studies step can take it back.
    place.allTests = undefined
  }
  await (forEach || role.hasMembers ? useRunner().updateAll(id) : useRunner().start(id))
}
