/** How a judgement is drawn. Each has its own sign, shape and lightness, so that none rests on its colour. */
import { type DomainKind, type Judgement, judgementName } from '../../data/quality/tools.ts'
import type { KeyItem } from './key.ts'
import type { Look, Palette } from './palette.ts'

/** In the order in which they are shown. */
export const SHOWN_JUDGEMENTS: Judgement[] = ['low', 'unclear', 'high', 'missing']
export const SIGNS: Record<Judgement, string> = { low: '+', unclear: '?', high: '−', missing: '' }

export const KIND_HEADINGS: Record<DomainKind, string> = {
  bias: 'Risk of bias',
  applicability: 'Applicability concerns',
  comparison: 'Risk of bias in the comparison',
  overall: '',
}

/** `ink` is of a sign or a number on it. */
export function judgementLook(palette: Palette, judgement: Judgement): Look & { outline: string; ink: string } {
  const [low, unclear, high] = palette.lights
  const looks = {
    low: { colour: low, shape: 'circle', ink: '#000000' },
    unclear: { colour: unclear, shape: 'rectRot', ink: '#000000' },
    high: { colour: high, shape: 'rect', ink: '#ffffff' },
    missing: { colour: palette.ground, shape: 'triangle', ink: palette.text },
  } as const
  return { ...looks[judgement], outline: palette.muted }
}

/** "Low (+)", and so on. A missing judgement is there only if the figure has one. */
export function judgementKey(palette: Palette, hasMissing: boolean, tool?: string): KeyItem[] {
  return SHOWN_JUDGEMENTS.filter((each) => each !== 'missing' || hasMissing).map((each) => ({
    text: judgementName(each, tool) + (SIGNS[each] && ` (${SIGNS[each]})`),
    ...judgementLook(palette, each),
  }))
}
