import { useOverlays } from '../common/overlays.ts'

export async function showHelp(page?: string): Promise<void> {
  const { default: HelpDialog } = await import('../help/HelpDialog.vue')
  await useOverlays().open(HelpDialog, { page })
}
