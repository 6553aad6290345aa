/** The likelihood fit, in one line under Checks. */
import { prose } from '../../../document/blocks.ts'
import type { Status } from '../../../engine/results.ts'
import { TOLERATED_SHIFT } from '../../../engine/summary/robustness/accuracy-check.ts'
import type { CheckLine } from '../../answer/part.ts'
import { adjustedFit, decisiveFit, isPoorlyDetermined } from '../fits.ts'
import type { FitResult } from '../model.ts'

const FIT_STATUSES: Record<Status, CheckLine> = {
  converged: { tone: 'success', status: 'converged.' },
  boundary: { tone: 'warning', status: 'is on a boundary: a variance is zero, or the correlation is 1 or −1.' },
  separated: {
    tone: 'warning',
    status: 'has separated data: a cell is empty in every study, or in every study of a level.',
  },
  failed: { tone: 'error', status: 'failed.' },
}

export function fitCheckLine({ group, answer }: FitResult): CheckLine | null {
  const fit = adjustedFit(group) ?? decisiveFit(group)
  if (!fit) return null
  const { tone, status } = FIT_STATUSES[fit.status]
  const isBayesian = answer.fit === null
  const isInexact = (fit.accuracyCheck?.largestShift ?? 0) > TOLERATED_SHIFT
  const isWeak = ['weak', 'not-identified'].includes(fit.identifiability?.verdict ?? '') || isPoorlyDetermined(fit)
  const sentences = [
    `The ${isBayesian ? 'maximum likelihood ' : ''}fit ${status}`,
    fit.accuracyCheck &&
      `A more exact calculation ${isInexact ? 'moves the summary' : 'gives nearly the same summary'}.`,
    isWeak && 'The data do not determine every parameter well.',
    isBayesian && `The answer is from the ${answer.modelName}.`,
  ]
  return {
    tone: isBayesian ? 'info' : tone === 'success' && (isInexact || isWeak) ? 'warning' : tone,
    status: prose(sentences),
  }
}
