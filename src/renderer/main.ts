import 'vuetify/styles/layers'
import 'vuetify/styles/core'
import 'vuetify/styles/utilities'
import './theme/base.css'
import { createPinia } from 'pinia'
import { createApp } from 'vue'
import { showError } from './common/messages.ts'
import AppWindow from './shell/AppWindow.vue'
import { vuetify } from './theme/vuetify.ts'

const app = createApp(AppWindow).use(createPinia()).use(vuetify)

// Actions simply throw, and whatever they do not handle is put before the user.
app.config.errorHandler = showError
addEventListener('unhandledrejection', (event) => showError(event.reason))

app.mount('#app')
