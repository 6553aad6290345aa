<script setup lang="ts">
import { computed } from 'vue'
import NoticeBox from '../../common/NoticeBox.vue'
import { useLog } from '../../state/log.ts'
import { warningsOf } from '../checks.ts'
import { useDraft } from '../draft.ts'

const { checked } = useDraft()
const log = useLog()
const warnings = computed(() => warningsOf(checked.value))
</script>

<template>
  <NoticeBox v-if="warnings.length > 0" tone="warning">
    {{ warnings[0].message }} {{ warnings[0].advice }}
    <a v-if="warnings.length > 1" href="#" @click.prevent="log.pane = 'warning'">See {{ warnings.length - 1 }} more.</a>
  </NoticeBox>
</template>
