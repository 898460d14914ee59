import { StrictMode, useState } from 'react';
import { createRoot } from 'react-dom/client';
import 'section-viewer/react';
import { EDITIONS } from './editions.js';

function Steps() {
  const [edition, setEdition] = useState(0);
  const [step, setStep] = useState('across');
  return (
    <>
      <section-viewer src="/block.glb" step={step} onstep-change={(event) => setStep(event.detail.id)}>
        {EDITIONS[edition].map(({ id, heading, plane, caption, label }) => (
          <section-step key={id} id={id} heading={heading} plane={plane}>
            {label && <section-label at="5 5 5">{label}</section-label>}
            {caption}
          </section-step>
        ))}
      </section-viewer>
      <button onClick={() => setEdition(edition + 1)}>{step}</button>
    </>
  );
}

// @ts-expect-error A step has no model of its own.
export const wrongName = <section-step src="/block.glb" />;

createRoot(document.querySelector('#app')!).render(
  <StrictMode>
    <Steps />
  </StrictMode>,
);
