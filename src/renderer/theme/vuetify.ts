import { watchEffect } from 'vue'
import { createVuetify } from 'vuetify'
import { VBtn } from 'vuetify/components/VBtn'
import { aliases, mdi } from 'vuetify/iconsets/mdi-svg'

/** Every text colour has a contrast of at least 4.5 on its theme's background, surface and tint. */
const LIGHT = {
  background: '#f5f7f8',
  'on-background': '#17242b',
  surface: '#ffffff',
  'on-surface': '#17242b',
  'surface-light': '#edf1f3',
  'surface-variant': '#22323a',
  'on-surface-variant': '#f5f7f8',
  muted: '#52626b',
  primary: '#125e9c',
  success: '#1a6b3c',
  warning: '#8a4b00',
  error: '#b3261e',
  info: '#1d5a9e',
}

const DARK = {
  background: '#10171b',
  'on-background': '#e6edf0',
  surface: '#182227',
  'on-surface': '#e6edf0',
  'surface-light': '#222f36',
  'surface-bright': '#a3b3bb',
  'surface-variant': '#33444d',
  'on-surface-variant': '#f5f7f8',
  muted: '#a3b3bb',
  primary: '#7dbdf0',
  'on-primary': '#06233b',
  success: '#7bd3a0',
  warning: '#f2bd6b',
  error: '#ff9d94',
  'on-error': '#3b0906',
  info: '#8fbff5',
}

const EMPHASIS = { 'high-emphasis-opacity': 1, 'medium-emphasis-opacity': 0.76 }
const FIELD = { variant: 'outlined', density: 'compact', color: 'primary', hideDetails: 'auto' }
const TOGGLE = { density: 'compact', color: 'primary', hideDetails: true }

const BUTTON = { variant: 'text', rounded: 'lg' }

export const vuetify = createVuetify({
  // <main-button> is a screen's next step, and <small-button> acts on a notice or a line.
  aliases: { MainButton: VBtn, SmallButton: VBtn },
  icons: { defaultSet: 'mdi', aliases, sets: { mdi } },
  theme: {
    themes: {
      light: { colors: LIGHT, variables: EMPHASIS },
      dark: { colors: DARK, variables: EMPHASIS },
    },
  },
  defaults: {
    global: { ripple: false },
    VBtn: BUTTON,
    MainButton: { ...BUTTON, color: 'primary', variant: 'flat' },
    SmallButton: { ...BUTTON, size: 'small', variant: 'outlined' },
    VCard: { rounded: 'lg' },
    VList: { density: 'compact' },
    VTabs: { color: 'primary', density: 'compact' },
    VTab: { rounded: 0 },
    VTextField: FIELD,
    VTextarea: FIELD,
    VSelect: { ...FIELD, transition: false },
    VCombobox: FIELD,
    VAutocomplete: FIELD,
    VCheckbox: TOGGLE,
    VRadioGroup: TOGGLE,
    VSwitch: TOGGLE,
  },
})

// The content policy forbids the inline <style> that Vuetify would add, so its theme is adopted as a constructed sheet.
const themeSheet = new CSSStyleSheet()
document.adoptedStyleSheets = [themeSheet]
watchEffect(() => themeSheet.replaceSync(vuetify.theme.styles.value))
