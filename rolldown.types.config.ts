// The package's type declarations. The plugin names each file after the code that it describes.
import { defineConfig } from 'rolldown';
import { dts } from 'rolldown-plugin-dts';

const index = './index.js';

export default defineConfig({
  input: { index: 'src/index.ts', precompiled: 'src/precompiled.ts', glob: 'src/glob/index.ts' },
  platform: 'node',
  // The precompiled entry refers to the main one, so that they share one declaration of each class.
  external: (source, importer) => source === index && /precompiled\.(d\.)?ts$/.test(importer ?? ''),
  makeAbsoluteExternalsRelative: false,
  plugins: [dts({ emitDtsOnly: true, emitJs: false })],
  output: ['js', 'cjs'].map((extension) => ({
    entryFileNames: `[name].${extension}`,
    paths: { [index]: `./index.${extension}` },
  })),
});
