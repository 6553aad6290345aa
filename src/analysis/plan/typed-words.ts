/** The check of typed parameters, in words. They "differ from our fit", and are never called wrong. */
import { type Entry, note, warning } from '../../common/log.ts'
import { joined } from '../../common/wording.ts'
import type { Typed, TypedField } from './public.ts'

function compared({ test, field, typed, fitted }: TypedField): string {
  const ours = Math.abs(fitted) < 5e-5 ? 0 : Number(fitted.toPrecision(4))
  return `${field} for ${test} is ${typed} in RevMan and ${ours} here`
}

export function typedEntries(typed: Typed | null): Entry[] {
  if (!typed) return []
  const { verdict, suspect, others } = typed
  const main =
    verdict === 'agrees'
      ? note('typed-agrees', `The parameters in RevMan agree with ${typed.with ?? 'our fit'}.`)
      : warning(
          'typed-differs',
          `The parameters in RevMan differ from our fit.${suspect ? ` The likeliest cause: ${compared(suspect)}.` : ''}`,
          'Check for a slip of typing, or data that have changed. The authors may also have chosen another way of fitting.',
        )
  if (others.length === 0) return [main]
  const message = `RevMan's regions rest on numbers that differ from our fit: ${joined(others.map(compared))}.`
  return [main, note('typed-regions', message, 'Check them if RevMan draws a confidence or prediction region.')]
}
