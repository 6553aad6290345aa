<script setup lang="ts">
import { mdiFolderOpenOutline, mdiNotebookOutline } from '@mdi/js'
import { openProject } from '../actions/projects.ts'
import { useProject } from '../state/project.ts'
import { showHelp } from './commands.ts'
import { STARTS } from './starts.ts'

const project = useProject()
</script>

<template>
  <div class="screen-body d-flex">
    <div class="welcome">
      <header>
        <h1>From 2×2 tables to a finished report</h1>
        <p class="muted mt-2 lead">
          Meta-analysis of diagnostic test accuracy with the bivariate and HSROC models. Open your data, answer a few
          questions, and get the estimates, the plots, a Word report and the parameters for RevMan.
        </p>
      </header>
      <div class="starts">
        <button v-for="start in STARTS" :key="start.label" type="button" class="plain panel start" @click="start.run()">
          <v-icon :icon="start.icon" color="primary" />
          <span>
            <strong class="d-block">{{ start.label }}</strong>
            <span class="muted small">{{ start.hint }}</span>
          </span>
        </button>
      </div>
      <section>
        <div class="row justify-space-between mb-1">
          <h2 class="eyebrow">Recent projects</h2>
          <v-btn text="Open a project" :prepend-icon="mdiFolderOpenOutline" color="primary" @click="openProject()" />
        </div>
        <button
          v-for="recent in project.view.recent.slice(0, 5)"
          :key="recent.path"
          type="button"
          class="plain entry recent row px-2"
          :title="recent.path"
          @click="openProject(recent.path)"
        >
          <v-icon :icon="mdiNotebookOutline" size="18" color="muted" />
          <span class="font-weight-medium text-truncate flex-shrink-0">{{ recent.name }}</span>
          <span class="muted small text-truncate">{{ recent.path }}</span>
        </button>
        <p v-if="project.view.recent.length === 0" class="muted">
          A project keeps your data, analyses and results in one file. New here?
          <a href="#" @click.prevent="showHelp()">Follow the worked example</a>.
        </p>
      </section>
    </div>
  </div>
</template>

<style scoped>
.welcome {
  display: grid;
  grid-template-columns: minmax(0, 1fr);
  gap: 26px;
  width: min(780px, 100%);
  margin: auto;
}
h1 {
  font-size: 1.875rem;
  letter-spacing: -0.015em;
}
.starts {
  display: grid;
  grid-template-columns: repeat(6, 1fr);
  gap: 12px;
}
.start {
  display: flex;
  grid-column: span 3;
  gap: 12px;
  padding: 16px;
}
/* The examples. */
.start:nth-child(n + 4) {
  grid-column: span 2;
}
.start:first-child {
  grid-column: 1 / -1;
  align-items: center;
  gap: 18px;
  padding: 26px;
  border: 1.5px dashed var(--primary);
  font-size: 1.125rem;
}
.start:first-child .v-icon {
  font-size: 40px;
}
.start:hover {
  border-color: var(--primary);
  background: var(--primary-wash);
}
.recent > span {
  max-width: 60%;
}
</style>
