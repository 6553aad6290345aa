import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { defineConfig } from 'vitest/config'

export default defineConfig({
  test: {
    include: ['test/**/*.test.ts'],
    testTimeout: 120_000,
    hookTimeout: 120_000,
    maxWorkers: '100%',
    // So that no test reads or writes the developer's own settings.
    env: { DTA_HOME: join(tmpdir(), 'dta-test-home') },
  },
})
