<script setup lang="ts">
import { mdiMagnify } from '@mdi/js'
import { computed, nextTick, ref, shallowRef, useTemplateRef } from 'vue'
import { VERSION } from '../../common/version.ts'
import { client } from '../client.ts'
import ModalDialog from '../common/ModalDialog.vue'
import { anchorOf, MANUAL, pageHtml } from './manual.ts'

const props = defineProps<{ page?: string }>()

const current = shallowRef(MANUAL.find(({ file }) => file === props.page) ?? MANUAL[0])
const search = ref('')
const found = computed(() =>
  MANUAL.filter(({ source }) => source.toLowerCase().includes(search.value.trim().toLowerCase())),
)
const article = useTemplateRef('article')

async function go(href: string): Promise<void> {
  if (href.startsWith('https:')) return client.request('app.openLink', { url: href })
  const [file, anchor] = href.split('#')
  current.value = MANUAL.find((page) => page.file === file) ?? current.value
  await nextTick()
  const wanted = search.value.trim().toLowerCase()
  const target = [...(article.value?.querySelectorAll('h2, h3, h4, p, li, tr') ?? [])].find(({ textContent }) =>
    anchor ? anchorOf(textContent) === anchor : wanted && textContent.toLowerCase().includes(wanted),
  )
  if (target) target.scrollIntoView()
  else article.value?.scrollTo(0, 0)
}

async function followLink(event: MouseEvent): Promise<void> {
  const href = (event.target as Element).closest('a')?.getAttribute('href')
  if (!href) return
  event.preventDefault()
  await go(href)
}
</script>

<template>
  <ModalDialog title="Help" :width="1120">
    <div class="help">
      <nav aria-label="Pages of the manual" class="d-flex flex-column overflow-y-auto">
        <v-text-field
          v-model="search"
          aria-label="Search the manual"
          placeholder="Search"
          :prepend-inner-icon="mdiMagnify"
          class="flex-0-0 mb-2"
        />
        <button
          v-for="item in found"
          :key="item.file"
          type="button"
          class="plain entry"
          :aria-current="item === current && 'page'"
          @click="go(item.file)"
        >
          {{ item.title }}
        </button>
        <p v-if="found.length === 0" class="muted pa-2">No page has these words.</p>
        <p class="muted small mt-auto pa-2">DTA Companion {{ VERSION }}. Independent of Cochrane and SAS.</p>
      </nav>
      <!-- eslint-disable-next-line vue/no-v-html -- our own manual, fixed when the page is built -->
      <article ref="article" tabindex="0" :aria-label="current.title" @click="followLink" v-html="pageHtml(current)" />
    </div>
  </ModalDialog>
</template>

<style scoped>
.help {
  display: grid;
  grid-template-columns: 230px minmax(0, 1fr);
  gap: 24px;
  height: calc(100vh - 140px);
}
article {
  padding-right: 16px;
  overflow-y: auto;
  line-height: 1.6;
  overflow-wrap: break-word;
}
article :deep(:is(h2, h3)) {
  margin-top: 24px;
}
article :deep(:is(p, pre, table, ul, ol)) {
  margin: 10px 0;
}
article :deep(img) {
  max-width: 100%;
  border: 1px solid var(--line);
  border-radius: 8px;
}
article :deep(code) {
  font-size: 0.8125rem;
}
article :deep(pre) {
  padding: 10px 14px;
  border-radius: 8px;
  background: var(--tint);
  white-space: pre-wrap;
}
article :deep(table) {
  border-collapse: collapse;
}
article :deep(:is(th, td)) {
  padding: 5px 10px;
  border: 1px solid var(--line);
  text-align: start;
  vertical-align: top;
}
</style>
