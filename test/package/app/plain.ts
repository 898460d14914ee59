import 'section-viewer';

const viewer = document.createElement('section-viewer');
viewer.src = '/block.glb';
viewer.plane = 'z 50%';
viewer.addEventListener('plane-change', (event) => (document.title = event.detail.plane));
viewer.addEventListener('error', (event) => (document.title = event.detail.code));
// @ts-expect-error A progress event has no plane.
viewer.addEventListener('progress', (event) => event.detail.plane);
document.body.append(viewer);
// The class has Lit's members, with their own types.
viewer.updateComplete satisfies Promise<boolean>;
// @ts-expect-error They are not `any`.
viewer.hasUpdated satisfies string;
