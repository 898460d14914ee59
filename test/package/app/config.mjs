import vue from '@vitejs/plugin-vue';

/** Nothing here is for the package but Vue's usual word on which tags are not its own. */
export const config = {
  logLevel: 'error',
  plugins: [vue({ template: { compilerOptions: { isCustomElement: (tag) => tag.startsWith('section-') } } })],
};
