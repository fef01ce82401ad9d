import { defineConfig } from 'vite';

export default defineConfig({
  // The built page works from any folder of any static server.
  base: './',
  // PCRE2 is in the worker's script.
  build: { chunkSizeWarningLimit: 1000 },
});
