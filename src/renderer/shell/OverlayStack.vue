<script setup lang="ts">
import { ref, watch } from 'vue'
import { useOverlays } from '../common/overlays.ts'

const overlays = useOverlays()
const toastKey = ref(0)
watch(
  () => overlays.toast,
  () => toastKey.value++,
)

function act(): unknown {
  const action = overlays.toast?.action
  overlays.toast = null
  return action?.run()
}
</script>

<template>
  <component
    :is="dialog.component"
    v-for="dialog in overlays.dialogs"
    :key="dialog.key"
    v-bind="dialog.props"
    @close="dialog.close"
  />
  <v-snackbar
    v-if="overlays.toast"
    :key="toastKey"
    model-value
    :timeout="overlays.toast.action ? 10_000 : 4000"
    rounded="lg"
    class="mb-10"
    @update:model-value="overlays.toast = null"
  >
    {{ overlays.toast.text }}
    <template v-if="overlays.toast.action" #actions>
      <v-btn :text="overlays.toast.action.label" variant="tonal" @click="act" />
    </template>
  </v-snackbar>
</template>
