import { defineStore } from 'pinia'
import { type Component, shallowRef } from 'vue'

export interface Action {
  label: string
  icon?: string
  disabled?: boolean
  /** In a menu, a line is drawn above it. */
  startsGroup?: boolean
  run: () => unknown
}

export interface Toast {
  text: string
  action?: { label: string; run: () => unknown }
}

interface OpenDialog {
  key: number
  component: Component
  props: object
  close: (answer?: unknown) => void
}

/** What floats over the window: a stack of dialogs, and a passing message. */
export const useOverlays = defineStore('overlays', () => {
  const dialogs = shallowRef<OpenDialog[]>([])
  const toast = shallowRef<Toast | null>(null)
  let opened = 0

  /** Resolves with what the dialog gives its `close` event, or null if it gives nothing. */
  function open<Answer = never>(component: Component, props: object = {}): Promise<Answer | null> {
    return new Promise((resolve) => {
      const key = opened++
      const close = (answer?: unknown): void => {
        dialogs.value = dialogs.value.filter((dialog) => dialog.key !== key)
        resolve((answer ?? null) as Answer | null)
      }
      dialogs.value = [...dialogs.value, { key, component, props, close }]
    })
  }

  return { dialogs, toast, open }
})
