import { load } from 'section-viewer/core';

export const triangles: number = (await load('block.glb')).triangles;
// @ts-expect-error A number is no source.
await load(5);

const figure = await load('figure.html#valve', { src: 'block.glb' });
export const manual: Uint8Array = await figure.toPDF({ step: figure.steps[0].id });
