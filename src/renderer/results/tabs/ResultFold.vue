<script setup lang="ts">
import { computed } from 'vue'
import FoldPanel from '../../common/FoldPanel.vue'
import { toggled } from '../../options/values.ts'
import { useNavigation } from '../../state/navigation.ts'

/** A fold that stays as the user left it, across tabs and refits. */
const props = defineProps<{ name: string; title: string }>()
const navigation = useNavigation()
const open = computed({
  get: () => navigation.unfolded.includes(props.name),
  set: () => (navigation.unfolded = toggled(navigation.unfolded, props.name)),
})
</script>

<template>
  <FoldPanel v-model="open" :title class="panel pa-0"><slot /></FoldPanel>
</template>
