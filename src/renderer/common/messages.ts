import { inPlainWords } from '../../analysis/options/plain-words.ts'
import { InputError } from '../../common/input-error.ts'
import { type Toast, useOverlays } from './overlays.ts'
import QuestionDialog from './QuestionDialog.vue'

export function say(text: string, action?: Toast['action']): void {
  useOverlays().toast = { text, action }
}

/** `answers` are the buttons' labels by their keys, the main one last. Null means that the user backed out. */
export function ask<Key extends string>(
  title: string,
  text: string,
  answers: Record<Key, string>,
): Promise<Key | null> {
  return useOverlays().open<Key>(QuestionDialog, { title, text, answers, cancellable: true })
}

export async function confirm(title: string, text: string, yes: string): Promise<boolean> {
  return (await ask(title, text, { yes })) !== null
}

const shown = new Set<string>()

export async function tell(title: string, text: string): Promise<void> {
  if (shown.has(text)) return
  shown.add(text)
  await useOverlays().open(QuestionDialog, { title, text, answers: { ok: 'OK' } })
  shown.delete(text)
}

export function showError(error: unknown): void {
  if (error instanceof InputError) return void tell('That could not be done', inPlainWords(error.message))
  console.error(error)
  const detail = error instanceof Error ? error.message : String(error)
  void tell(
    'Something went wrong',
    `This is a fault in DTA Companion, not in your data. What was saved before is safe.\n\n${detail}`,
  )
}
