<script setup lang="ts">
import { shallowRef, useTemplateRef, watch } from 'vue'
import type { Payload } from '../../contract/requests.ts'
import type { ReportPreview } from '../../contract/views.ts'
import { allSaved, client } from '../client.ts'
import { problemOf } from '../common/attempt.ts'
import PreviewItem from './PreviewItem.vue'

/** The report as it would be saved. It is made again when `request` or `revision` changes. */
const props = defineProps<{ request: Payload<'export.preview'>; revision?: unknown; showing?: string }>()
const preview = shallowRef<ReportPreview | null>(null)
const problem = shallowRef<string | null>(null)
const busy = shallowRef(false)
let isStale = false

async function refresh(): Promise<void> {
  isStale = true
  if (busy.value) return
  busy.value = true
  try {
    while (isStale) {
      isStale = false
      await allSaved()
      preview.value = await client.request('export.preview', props.request)
    }
    problem.value = null
  } catch (error) {
    problem.value = problemOf(error)
  } finally {
    busy.value = false
  }
}

watch(() => JSON.stringify([props.request, props.revision]), refresh, { immediate: true })

/** Goes once to the paragraph that has the words, as soon as there is one, and then leaves the scrolling to the user. */
const desk = useTemplateRef('desk')
let shown: string | undefined
function show(): void {
  const { showing } = props
  if (showing === shown) return
  const place = [...(desk.value?.querySelectorAll('p') ?? [])].find((own) => showing && own.innerText.includes(showing))
  place?.scrollIntoView({ block: 'start' })
  shown = place && showing
}
watch([preview, () => props.showing], show, { flush: 'post' })
</script>

<template>
  <div ref="desk" class="boxed desk" role="region" aria-label="Preview of the report" :aria-busy="busy" tabindex="0">
    <p v-if="problem" class="text-error">{{ problem }}</p>
    <p v-else-if="!preview" class="muted">Drawing the report…</p>
    <template v-else>
      <div class="paper"><PreviewItem v-for="(item, index) in preview.items" :key="index" :item /></div>
      <p class="muted small mt-2 text-center">
        {{
          preview.isWhole
            ? 'Your word processor decides where the pages break.'
            : 'The preview stops here. The saved report goes on.'
        }}
      </p>
    </template>
  </div>
</template>

<style scoped>
.desk {
  padding: 16px;
  scroll-padding-top: 16px;
  background: var(--tint);
  container-type: inline-size;
}
/* A page 210 mm wide is 59.5 times its type of 10 points, and everything on it is measured in that. */
.paper {
  width: 59.5em;
  margin: 0 auto;
  padding: 5.65em;
  background: white;
  color: #1c2530;
  font: min(13.33px, 100cqw / 59.5) / 1.15 'Liberation Sans';
  box-shadow: 0 1px 4px rgb(0 0 0 / 20%);
}
</style>
