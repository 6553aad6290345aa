<script setup lang="ts">
import { computed, ref } from 'vue'
import { readQuality } from '../../../data/quality/quality.ts'
import { openData } from '../../actions/data.ts'
import { client } from '../../client.ts'
import FoldPanel from '../../common/FoldPanel.vue'
import LongText from '../../common/LongText.vue'
import NoticeBox from '../../common/NoticeBox.vue'
import { describeTable } from '../../data/describe-table.ts'
import SheetEditor from '../../data/SheetEditor.vue'
import { useProject } from '../../state/project.ts'
import ChangeableArea from '../ChangeableArea.vue'
import { useDraft } from '../draft.ts'
import FieldRow from '../fields/FieldRow.vue'
import OptionControl from '../fields/OptionControl.vue'
import { optionsOf } from '../steps.ts'
import CountColumns from './CountColumns.vue'
import DecodingSelect from './DecodingSelect.vue'
import JudgedColumns from './JudgedColumns.vue'
import WarningList from './WarningList.vue'

const FURTHER = optionsOf('data')
/** The fields already show these. */
const SHOWN_ABOVE = ['study-column', 'test-column', 'encoding']

const { analysis, values, source, reading, place, isOffered, change } = useDraft()
const { dataSet } = source
const project = useProject()
const isUnfolded = ref(FURTHER.some((name) => values.value[name]))

const isBlank = computed(() => dataSet.value?.kind === 'typed' && reading.value?.doubt?.code === 'no-data')
const assumed = computed(
  () => reading.value?.log.filter(({ code, level }) => level === 'note' && !SHOWN_ABOVE.includes(code)) ?? [],
)
const encoding = computed(() => reading.value?.log.find(({ code }) => code === 'encoding'))
const warnings = computed(() => {
  const { log = [], table } = reading.value ?? {}
  return [...log, ...(table ? readQuality(table).log : [])].filter(
    (entry) => entry.level === 'warning' && entry !== encoding.value,
  )
})
</script>

<template>
  <template v-if="dataSet && reading">
    <NoticeBox v-if="isBlank" tone="info">
      Type one study on each row, or copy the table in Excel and paste it here, with or without its header. Add a column
      for anything else that you know of the studies.
    </NoticeBox>
    <NoticeBox
      v-else-if="reading.doubt"
      tone="warning"
      role="alert"
      :title="reading.doubt.options.length > 0 ? 'Your answer is needed' : 'These data cannot be analysed'"
    >
      {{ reading.doubt.question }}
      <template v-if="reading.doubt.choices.length > 0 || reading.doubt.options.length === 0" #actions>
        <small-button
          v-for="{ label, options } in reading.doubt.choices"
          :key="label"
          :text="label"
          @click="change(options)"
        />
        <small-button v-if="reading.doubt.options.length === 0" text="Open another file…" @click="openData()" />
      </template>
    </NoticeBox>
    <NoticeBox v-if="encoding" :tone="encoding.level === 'note' ? 'info' : 'warning'">
      <div class="row ga-4">
        <p class="flex-grow-1">{{ encoding.message }} If a name looks wrong, choose another encoding.</p>
        <ChangeableArea class="flex-0-0"><DecodingSelect name="encoding" width="240" /></ChangeableArea>
      </div>
    </NoticeBox>
    <WarningList :warnings />
    <ChangeableArea class="data">
      <SheetEditor :key="place.row" :source :data-set :reading :start-row="place.row" @change="change" />
      <section class="panel stack ga-2 px-4 py-3">
        <div>
          <h2>Which column is which?</h2>
          <p v-if="reading.table" class="muted small">Found {{ describeTable(reading.table) }}.</p>
        </div>
        <div v-if="dataSet.sheets.length > 1" class="row small">
          <strong>Sheet</strong>
          <OptionControl name="sheet" class="overflow-hidden" />
        </div>
        <CountColumns />
        <JudgedColumns v-if="reading.table" :table="reading.table" />
        <div v-if="assumed.length > 0" class="small">
          <strong>What was assumed</strong>
          <ul class="muted ma-0 pl-4 text-break">
            <li v-for="{ message } in assumed" :key="message"><LongText :text="message" /></li>
          </ul>
        </div>
      </section>
    </ChangeableArea>
    <FoldPanel
      v-model="isUnfolded"
      class="panel pa-0"
      title="Change how the data are read"
      status="Sheet, header row, decimal mark, encoding, group sizes"
    >
      <ChangeableArea>
        <FieldRow
          name="dsname"
          help="The data that this analysis reads. A file that you open becomes a data set of the project."
        >
          <v-select
            :model-value="analysis.dataSetId"
            :items="project.dataSetChoices"
            aria-label="Data set"
            @update:model-value="client.request('analysis.update', { id: analysis.id, dataSetId: $event })"
          />
        </FieldRow>
        <FieldRow v-if="!encoding" name="encoding"><DecodingSelect name="encoding" /></FieldRow>
        <FieldRow name="separator"><DecodingSelect name="separator" /></FieldRow>
        <FieldRow v-for="name in FURTHER.filter(isOffered)" :key="name" :name />
      </ChangeableArea>
    </FoldPanel>
  </template>
</template>

<style scoped>
.data {
  display: grid;
  flex: 1 0 auto;
  grid-template-columns: minmax(0, 1fr) min(360px, 46%);
  gap: 16px;
}
</style>
