<script setup lang="ts">
import { computed, onMounted, ref } from 'vue'
import { counted } from '../../common/wording.ts'
import type { Payload } from '../../contract/requests.ts'
import type { ImportedCall } from '../../contract/views.ts'
import { client } from '../client.ts'
import { problemOf } from '../common/attempt.ts'
import ModalDialog from '../common/ModalDialog.vue'
import NoticeBox from '../common/NoticeBox.vue'
import { ENTRY_TONES } from '../common/tones.ts'
import { chooseFile } from '../files/choose.ts'
import { textOf } from '../options/values.ts'
import { useNavigation } from '../state/navigation.ts'
import { useProject } from '../state/project.ts'

const props = defineProps<{ path?: string; text?: string }>()
const emit = defineEmits<{ close: [] }>()
const project = useProject()

const program = ref(props.text ?? '')
const problem = ref('')
const calls = ref<ImportedCall[]>([])
const ready = computed(() =>
  calls.value.flatMap(({ dataSetId, values, line }) => {
    const name = textOf(values, 'mtitle') || textOf(values, 'test') || `Call on line ${line}`
    return dataSetId === null ? [] : { dataSetId, values, name: name.slice(0, 200) }
  }),
)

async function read(source: Payload<'macro.import'>): Promise<void> {
  problem.value = ''
  calls.value = await client.request('macro.import', source).catch((error) => ((problem.value = problemOf(error)), []))
}

async function openProgram(): Promise<void> {
  const path = await chooseFile('open', 'sas')
  if (path !== null) await read({ path })
}

async function findData(call: ImportedCall): Promise<void> {
  const path = await chooseFile('open', 'data')
  if (path !== null) call.dataSetId = (await client.request('data.import', { path, values: call.values })).id
}

async function create(): Promise<void> {
  const created = []
  for (const call of ready.value) created.push(await client.request('analysis.create', call))
  useNavigation().show({ kind: 'analysis', id: created[0].id })
  emit('close')
}

onMounted(() => props.path && read({ path: props.path }))
</script>

<template>
  <ModalDialog
    title="Import a MetaDAS call"
    :width="720"
    :action="calls.length === 0 ? 'Read the call' : `Add ${counted(ready.length, 'analysis', 'analyses')}`"
    :disabled="calls.length === 0 ? !program.trim() : ready.length === 0"
    @close="emit('close')"
    @submit="calls.length === 0 ? read({ text: program }) : create()"
  >
    <template v-if="calls.length === 0">
      <p class="muted">
        Paste a %metadas call, or a whole SAS program. Each call becomes an analysis, with the wizard filled in.
      </p>
      <v-textarea
        v-model="program"
        aria-label="SAS program"
        placeholder="%metadas(dtfile='C:\review\data.csv', test='CT', method=b);"
        rows="9"
        class="program"
        spellcheck="false"
        autofocus
      />
      <NoticeBox v-if="problem" tone="error" role="alert">{{ problem }}</NoticeBox>
    </template>
    <section v-for="(call, index) in calls" :key="index" class="panel stack ga-2 flex-0-0">
      <h3>The call on line {{ call.line }}</h3>
      <code class="small muted text-break">{{
        Object.entries(call.values)
          .map((pair) => pair.join('='))
          .join(', ')
      }}</code>
      <NoticeBox v-for="{ level, message } in call.notes" :key="message" :tone="ENTRY_TONES[level]" class="small">{{
        message
      }}</NoticeBox>
      <div class="row mt-1">
        <v-select
          v-model="call.dataSetId"
          :items="project.dataSetChoices"
          label="Data"
          no-data-text="The project has no data yet"
        />
        <v-btn text="Open a data file…" variant="outlined" @click="findData(call)" />
      </div>
    </section>
    <template #actions>
      <v-btn
        v-if="calls.length === 0"
        text="Open a SAS program…"
        variant="outlined"
        class="mr-auto"
        @click="openProgram"
      />
      <template v-else>
        <v-btn text="Back" @click="calls = []" />
        <p class="muted small flex-grow-1">
          {{ ready.length < calls.length ? 'A call is added only once it has data.' : '' }}
        </p>
      </template>
    </template>
  </ModalDialog>
</template>

<style scoped>
.program :deep(textarea) {
  font-family: var(--mono);
  font-size: 0.8125rem;
}
</style>
