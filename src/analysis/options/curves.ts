/** Where a summary curve is read. */
import { parsed, toItems, toProportion } from './fields.ts'
import { own, type Parsed } from './spec.ts'


export const CURVE_OPTIONS = {
    atspec: own(
      'model',
      parsed('numbers', (value) => [...new Set(toItems(value).map(toProportion))]),
      'Read the curve at',
      'Specificities, such as 0.8, 0.9, at which to give the sensitivity in place of a summary point, for studies with different thresholds.',
    ),
}

declare module './spec.ts' {
  interface Options extends Parsed<typeof CURVE_OPTIONS> {}
}
