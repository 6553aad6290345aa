<script setup lang="ts">
import { keyOf } from '../../../data/cells/text.ts'
import { usePaging } from '../../common/paging.ts'
import ShowMore from '../../common/ShowMore.vue'

defineProps<{ studies: string[] }>()
const names = defineModel<Map<string, string[]>>({ required: true })

/** What most needs a look comes first: names with no study, then those spelled another way. */
const sureness = ([name, [study]]: [string, string[]]): number =>
  study === undefined ? 0 : keyOf(study) === keyOf(name) ? 2 : 1
const order = [...names.value].sort((a, b) => sureness(a) - sureness(b)).map(([name]) => name)
const { shown, remaining, showMore } = usePaging(() => order)
</script>

<template>
  <table class="data-table of-fields" aria-label="The file's names">
    <thead>
      <tr>
        <th>Name in the file</th>
        <th width="615">Study in the data</th>
      </tr>
    </thead>
    <tbody>
      <tr v-for="name in shown" :key="name">
        <th scope="row">{{ name }}</th>
        <td>
          <v-autocomplete
            :model-value="names.get(name)"
            :items="studies"
            :aria-label="`Study for ${name}`"
            placeholder="None: its judgements are not used"
            multiple
            clear-on-select
            @update:model-value="names = new Map(names).set(name, $event)"
          />
        </td>
      </tr>
    </tbody>
  </table>
  <ShowMore :remaining @click="showMore" />
</template>
