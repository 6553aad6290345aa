import { watch } from 'vue'
import { listOf } from '../../../analysis/options/spec.ts'
import { withChanges } from '../../options/values.ts'
import { useProject } from '../../state/project.ts'
import { checkDraft } from '../checks.ts'
import type { Draft } from '../draft.ts'
import { otherAnalyses } from './answers.ts'

/** As the wizard opens, it leaves out a doubtful study that the other analyses do, or takes the card for several thresholds. */
export function useKnownAnswers({ analysis, values, reading, checked, place, change }: Draft): void {
  const project = useProject()
  let isOpening = !project.view.readOnly
  const answer = (): void => {
    if (!isOpening || !reading.value?.table) return
    isOpening = false
    const { doubts, options } = checked.value
    // One analysis alone may leave a study out to see its effect. If all do, that was the answer.
    const others = otherAnalyses(analysis.value).map((other) => listOf(other.values, 'exclude'))
    const leftOut = doubts
      .flatMap(({ studies }) => studies.map(({ study }) => study))
      .filter((study) => others.length > 0 && others.every((names) => names.includes(study)))
    if (leftOut.length > 0) return void change({ exclude: [...new Set([...options.exclude, ...leftOut])] })
    if (place.question !== null || analysis.value.runs.length > 0 || options.defaults === 'metadas') return
    const offer = doubts.flatMap(({ offers }) => offers).find((own) => own.options.threshold)
    if (offer && checkDraft(withChanges(values.value, offer.options), reading.value).selection)
      void change(offer.options)
  }
  watch(reading, answer, { immediate: true })
}
