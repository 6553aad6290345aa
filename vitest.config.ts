import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { defineConfig } from 'vitest/config'

/** It loads the main process afresh for each test, around a stand-in for Electron. That takes Vite's module runner. */
const MOCKING = 'test/main/electron/shell.test.ts'
/** Its hundred processes are the point of it. */
const LONG = 'test/main/project/killed.test.ts'

export default defineConfig({
  test: {
    testTimeout: 120_000,
    hookTimeout: 120_000,
    maxWorkers: '100%',
    // So that no test reads or writes the developer's own settings.
    env: { DTA_HOME: join(tmpdir(), 'dta-test-home') },
    projects: [
      {
        extends: true,
        test: {
          name: 'node',
          include: ['test/**/*.test.ts'],
          exclude: [MOCKING, LONG],
          // Node loads the source itself, once for many files: loading it for each took longer than the tests.
          isolate: false,
          experimental: { viteModuleRunner: false, nodeLoader: false },
        },
      },
      { extends: true, test: { name: 'mocking', include: [MOCKING] } },
      { extends: true, test: { name: 'long', include: [LONG] } },
    ],
  },
})
