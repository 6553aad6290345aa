import { defineStore } from 'pinia'
import { reactive } from 'vue'
import { useNavigation } from './navigation.ts'
import { useProject } from './project.ts'

/** What the wizard knows of an analysis that its options do not say. */
export interface WizardPlace {
  /** The step on screen. */
  step: string
  /** The card last chosen, whose follow-ups may be unanswered yet. */
  question: string | null
  /** What the user has asked for, of several tests: a row of the table for each, or one run with an overview. */
  allTests?: 'each' | 'overview'
  /** The row of the data, from 1, that the user has asked to correct. */
  row?: number
}

export const useWizardPlaces = defineStore('wizard', () => {
  const project = useProject()
  const places = new Map<string, WizardPlace>()
  const keyOf = (analysisId: number): string => `${project.view.session} ${analysisId}`

  function of(analysisId: number): WizardPlace {
    const place = places.get(keyOf(analysisId)) ?? reactive({ step: 'data', question: null })
    places.set(keyOf(analysisId), place)
    return place
  }

  /** Shows an analysis's wizard, at this place. */
  function open(id: number, place: Partial<WizardPlace>): void {
    Object.assign(of(id), place)
    useNavigation().show({ kind: 'analysis', id })
  }

  return { of, open }
})
