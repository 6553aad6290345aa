import { defineConfig } from '@playwright/test'
import journeys from './playwright.config.ts'

export default defineConfig({ ...journeys, testMatch: ['long/*.spec.ts', 'stories/*.spec.ts'], testIgnore: [] })
