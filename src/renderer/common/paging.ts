import { computed, type ComputedRef, ref } from 'vue'

const PAGE = 300

export interface Paging<Item> {
  shown: ComputedRef<Item[]>
  remaining: ComputedRef<number>
  showMore: () => void
}

/** The start of a list that may be too long to draw at once. */
export function usePaging<Item>(items: () => Item[]): Paging<Item> {
  const limit = ref(PAGE)
  return {
    shown: computed(() => items().slice(0, limit.value)),
    remaining: computed(() => Math.max(0, items().length - limit.value)),
    showMore: () => void (limit.value *= 2),
  }
}
