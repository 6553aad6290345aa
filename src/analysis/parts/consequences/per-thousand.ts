import type { Consequence } from '../../../engine/results.ts'

export const OUTCOMES = [
  { cell: 'tp', name: 'True positives', meaning: 'Cases found' },
  { cell: 'fn', name: 'False negatives', meaning: 'Cases missed' },
  { cell: 'fp', name: 'False positives', meaning: 'False alarms' },
  { cell: 'tn', name: 'True negatives', meaning: 'Rightly reassured' },
] as const

/** Whole people who add up to 1,000, which four counts rounded each on its own need not. */
export function wholePeople({ prevalence, perThousand }: Consequence): Record<'tp' | 'fn' | 'fp' | 'tn', number> {
  const diseased = Math.round(1000 * prevalence)
  const tp = Math.min(diseased, Math.round(perThousand.tp.estimate))
  const tn = Math.min(1000 - diseased, Math.round(perThousand.tn.estimate))
  return { tp, fn: diseased - tp, fp: 1000 - diseased - tn, tn }
}
