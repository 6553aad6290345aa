<script setup lang="ts">
import { computed, onMounted, watch, watchEffect } from 'vue'
import { openPath } from '../actions/data.ts'
import { client, traffic } from '../client.ts'
import { tell } from '../common/messages.ts'
import { useOverlays } from '../common/overlays.ts'
import { useLog } from '../state/log.ts'
import { useNavigation } from '../state/navigation.ts'
import { useProject } from '../state/project.ts'
import { vuetify } from '../theme/vuetify.ts'
import { listenToShell, runShortcut } from './commands.ts'
import DataSetBar from '../changes/DataSetBar.vue'
import DataSetScreen from '../data/DataSetScreen.vue'
import HomeScreen from '../home/HomeScreen.vue'
import LogPanes from '../log/LogPanes.vue'
import RunScreen from '../results/RunScreen.vue'
import SideBySideScreen from '../results/SideBySideScreen.vue'
import WizardScreen from '../wizard/WizardScreen.vue'
import DropTarget from './DropTarget.vue'
import OverlayStack from './OverlayStack.vue'
import RunProgress from './RunProgress.vue'
import SideBar from './SideBar.vue'
import WelcomeScreen from './WelcomeScreen.vue'
import WindowNotices from './WindowNotices.vue'

const project = useProject()
const navigation = useNavigation()
const screen = computed(() => navigation.screen)
/** Each item gets a fresh screen, so that nothing of the last one lingers. */
const screenKey = computed(() => JSON.stringify([project.view.session, screen.value, navigation.drawing]))

listenToShell()

// What was said of one project does not hold for the next.
watch(
  () => project.view.session,
  () => {
    useOverlays().toast = null
    useLog().pane = null
  },
  { flush: 'sync' },
)

watchEffect(() => (document.title = [project.view.name, 'DTA Companion'].filter(Boolean).join(' – ')))

onMounted(async () => {
  const startup = await client.request('app.start')
  await vuetify.theme.change(startup.theme)
  project.startup = startup
  if (startup.host === 'browser') addEventListener('keydown', runShortcut)
  for (const problem of startup.problems) await tell('While starting', problem)
  for (const path of startup.toOpen) await openPath(path)
})
</script>

<template>
  <v-app>
    <div v-if="project.startup" class="window">
      <SideBar />
      <div class="work d-flex flex-column">
        <WindowNotices />
        <main :key="screenKey" class="screen">
          <WelcomeScreen v-if="screen.kind === 'welcome'" />
          <HomeScreen v-else-if="screen.kind === 'home'" />
          <SideBySideScreen v-else-if="screen.kind === 'sideBySide'" :ids="[screen.id, screen.otherId]" />
          <template v-else-if="screen.kind === 'dataSet'">
            <DataSetScreen :id="screen.id" />
            <DataSetBar :id="screen.id" />
          </template>
          <WizardScreen v-else-if="screen.kind === 'analysis'" :id="screen.id" />
          <RunScreen v-else-if="screen.kind === 'run'" :id="screen.id" />
        </main>
        <RunProgress />
        <LogPanes v-if="'id' in screen" />
      </div>
      <v-progress-linear
        v-if="traffic.waiting > 0"
        class="waiting"
        aria-label="Working"
        color="primary"
        height="3"
        indeterminate
      />
      <DropTarget />
    </div>
    <OverlayStack />
  </v-app>
</template>

<style scoped>
.window {
  display: grid;
  grid-template: 100vh / clamp(200px, 18.5vw, 300px) minmax(0, 1fr);
}
/* Only a request that takes a while is worth showing. */
.waiting {
  position: fixed;
  z-index: 3000;
  animation: appear 0s 0.3s backwards;
}
@keyframes appear {
  from {
    visibility: hidden;
  }
}
</style>
