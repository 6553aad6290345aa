/** A summary's point, curve and regions, as they are drawn in ROC space. */
import { percentWithLimits } from '../../document/format.ts'
import type { Spot } from '../../document/plots/marks.ts'
import { ARMS } from '../../engine/arms.ts'
import { curvePoints } from '../../engine/measures/curve.ts'
import { outline } from '../../engine/measures/regions.ts'
import type { Curve, Region, RocPoint } from '../../engine/results.ts'
import type { Summary } from './answer.ts'
import { ARM_NAMES } from './names.ts'

function toSpots(points: RocPoint[]): Spot[] {
  return points.map((point) => ({ x: point.specificity, y: point.sensitivity }))
}

export function curveSpots(curve: Curve | null): Spot[] {
  return curve ? toSpots(curvePoints(curve)) : []
}

export function regionSpots(region: Region | null): Spot[] {
  return region ? toSpots(outline(region)) : []
}

export function summarySpots(name: string, summary: Summary): Spot[] {
  const { sensitivity, specificity, poorlyDetermined } = summary
  if (!sensitivity || !specificity) return []
  const values = ARMS.map((arm) => {
    const doubt = poorlyDetermined.includes(arm) ? ', poorly determined' : ''
    return `${ARM_NAMES[arm]} ${percentWithLimits(summary[arm])}${doubt}`
  })
  return [{ x: specificity.estimate, y: sensitivity.estimate, tip: [name, ...values] }]
}
