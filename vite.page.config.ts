import vue from '@vitejs/plugin-vue'
import { defineConfig } from 'vite'
import vuetify from 'vite-plugin-vuetify'

export default defineConfig({
  root: 'src/renderer',
  base: './',
  logLevel: 'warn',
  plugins: [vue(), vuetify()],
  build: {
    outDir: '../../out/page',
    emptyOutDir: true,
    license: { fileName: 'third-party-licenses.md' },
    // The content policy allows files only, and nothing is fetched over a network, so size matters little.
    assetsInlineLimit: 0,
    chunkSizeWarningLimit: 2000,
    reportCompressedSize: false,
  },
})
