import { computed, type WritableComputedRef } from 'vue'

/** Gives a model of any one field of settings that are saved as a whole. `shown` supplies the field's default. */
export function fieldOf<Whole>(read: () => Whole, change: (changes: Partial<Whole>) => unknown) {
  return <Name extends keyof Whole, Shown extends Whole[Name] = Whole[Name]>(
    name: Name,
    shown = (own: Whole[Name]) => own as Shown,
  ): WritableComputedRef<Shown> =>
    computed({ get: () => shown(read()[name]), set: (value) => change({ [name]: value } as Partial<Whole>) })
}
