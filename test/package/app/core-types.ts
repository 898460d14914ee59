import { load } from 'section-viewer/core';

export const triangles: number = (await load('block.glb')).triangles;
// @ts-expect-error A number is no source.
await load(5);
