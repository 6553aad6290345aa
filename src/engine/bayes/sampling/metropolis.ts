/** Random-walk Metropolis steps that need no tuning. */
import type { Random } from '../../maths/random.ts'

/**
 * Plus or minus Uniform(1.1, 3.3) conditional SDs: no proposal is spent on a move too small to matter. The step is
 * symmetric only if `precision` does not depend on what is being moved.
 */
export function step(random: Random, precision: number): number {
  const signed = 4.4 * random.uniform() - 2.2
  return (signed < 0 ? signed - 1.1 : signed + 1.1) / Math.sqrt(precision)
}

/** Whether to take a move that changes the log density by this much. NaN is refused. */
export function accepts(random: Random, change: number): boolean {
  return change >= 0 || random.uniform() < Math.exp(change)
}
