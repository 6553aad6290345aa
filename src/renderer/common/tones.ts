import { mdiAlertOutline, mdiCheckCircleOutline, mdiCloseOctagonOutline, mdiInformationOutline } from '@mdi/js'
import type { EntryLevel } from '../../common/log.ts'

/** The name of a theme colour. Each has its own icon, so that colour is never the only sign. */
export type Tone = 'info' | 'success' | 'warning' | 'error'

export const TONE_ICONS: Record<Tone, string> = {
  info: mdiInformationOutline,
  success: mdiCheckCircleOutline,
  warning: mdiAlertOutline,
  error: mdiCloseOctagonOutline,
}

export const ENTRY_TONES: Record<EntryLevel, Tone> = {
  note: 'info',
  warning: 'warning',
  error: 'error',
  'model-failure': 'error',
}
