/** How a judgement is drawn. Each has its own sign, shape and lightness, so that none rests on its colour. */
import { type DomainKind, type Judgement, judgementName } from '../../data/quality/tools.ts'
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

export interface JudgementLook extends Look {
  outline: string
  /** Of a sign or a number on it. */
  ink: string
}

export function judgementLook(
  { lights: [low, unclear, high], ground, muted, text }: Palette,
  judgement: Judgement,
): JudgementLook {
  const looks: Record<Judgement, JudgementLook> = {
    low: { colour: low, shape: 'circle', outline: muted, ink: '#000000' },
    unclear: { colour: unclear, shape: 'rectRot', outline: muted, ink: '#000000' },
    high: { colour: high, shape: 'rect', outline: muted, ink: '#ffffff' },
    missing: { colour: ground, shape: 'triangle', outline: muted, ink: text },
  }
  return looks[judgement]
}

/** "Low (+)". */
export function signedName(judgement: Judgement, tool?: string): string {
  return judgementName(judgement, tool) + (SIGNS[judgement] && ` (${SIGNS[judgement]})`)
}
