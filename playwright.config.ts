import { defineConfig } from '@playwright/test'

export default defineConfig({
  testDir: 'test/e2e',
  testMatch: '*.spec.ts',
  testIgnore: ['long/*', 'stories/*', 'e2e/electron/*'],
  globalSetup: './test/e2e/support/announce.ts',
  fullyParallel: true,
  forbidOnly: Boolean(process.env.CI),
  // A journey spends a third of its time waiting, so two cores keep three busy.
  workers: 3,
  timeout: 180_000,
  expect: { timeout: 30_000 },
  reporter: 'list',
  projects: [{ name: 'browser', use: { host: 'browser' } }],
})
