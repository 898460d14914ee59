import { StrictMode, useRef, useState } from 'react';
import { createRoot } from 'react-dom/client';
import type { SectionViewer } from 'section-viewer';
import 'section-viewer/react';

function App() {
  const viewer = useRef<SectionViewer>(null);
  const [plane, setPlane] = useState('z 50%');
  const [triangles, setTriangles] = useState<number>();
  return (
    <>
      <section-viewer
        ref={viewer}
        src="/block.glb"
        plane={plane}
        display-mode="hidden-line"
        hatch-pattern="solid"
        controls
        onload={() => setTriangles(viewer.current?.model?.triangles)}
        onplane-change={(event) => setPlane(event.detail.plane)}
      >
        <section-part match="Bolt*" uncut />
      </section-viewer>
      <output>{triangles} triangles</output>
    </>
  );
}

// @ts-expect-error There is no such attribute value.
export const wrongValue = <section-viewer display-mode="sketch" />;
// @ts-expect-error A load event has no plane.
export const wrongDetail = <section-viewer onload={(event) => event.detail.plane} />;

createRoot(document.querySelector('#app')!).render(
  <StrictMode>
    <App />
  </StrictMode>,
);
