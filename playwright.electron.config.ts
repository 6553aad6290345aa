import { defineConfig } from '@playwright/test'
import journeys from './playwright.config.ts'

export default defineConfig({
  ...journeys,
  globalSetup: undefined,
  // One at a time: they share the system's clipboard and focus.
  workers: 1,
  use: { host: 'electron' },
  projects: [
    { name: 'shell', testDir: 'test/e2e/electron', testIgnore: [] },
    { name: 'journeys', testIgnore: ['long/*', 'e2e/electron/*'] },
  ],
})
