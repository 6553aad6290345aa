import type { InjectionKey, Ref } from 'vue'
import type { Action } from './overlays.ts'

/** Where the arrow beside a screen's title leads, if anywhere. */
export const WAY_BACK: InjectionKey<Ref<Action | null>> = Symbol('way back')
