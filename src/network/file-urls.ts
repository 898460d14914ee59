/**
 * The addresses of the files that load on demand, by name. These hold when the sources run unbuilt, as in tests.
 * The build replaces this module with one that lists all of `dist/worker/`.
 */
export const shippedFiles = (): Record<string, URL> => ({
  'worker.js': new URL('../worker/worker.ts', import.meta.url),
  'draco.wasm': new URL('../../node_modules/draco3dgltf/draco_decoder_gltf.wasm', import.meta.url),
  'basis.wasm': new URL(
    '../../node_modules/@loaders.gl/textures/dist/libs/basis_transcoder.wasm',
    import.meta.url,
  ),
  'arimo.ttf': new URL(
    '../../node_modules/@expo-google-fonts/arimo/400Regular/Arimo_400Regular.ttf',
    import.meta.url,
  ),
  'occt.wasm': new URL('../../node_modules/occt-import-js/dist/occt-import-js.wasm', import.meta.url),
  'web-ifc.wasm': new URL('../../node_modules/web-ifc/web-ifc.wasm', import.meta.url),
});
