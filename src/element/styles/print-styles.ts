import { css } from 'lit';

/**
 * - `Printer` sets the classes of `.stage`, and the size that its picture was made for.
 * - The frame keeps that size, and is scaled to fit. `tan(atan2())` divides two lengths.
 * - A dark page's viewer brings its own background, since no script can tell whether the page's will be printed.
 */
export const printStyles = css`
  .stand-in {
    display: none;
  }
  .printing {
    container-type: size;
    -webkit-print-color-adjust: exact;
    print-color-adjust: exact;
  }
  .printing:is(.whitened, .on-dark) {
    background: var(--print-paper);
  }
  .printing .frame {
    inset: 50% auto auto 50%;
    width: var(--print-width);
    height: var(--print-height);
    translate: -50% -50%;
    scale: min(tan(atan2(100cqw, var(--print-width))), tan(atan2(100cqh, var(--print-height))));
  }
  .printing .view canvas,
  .printing .poster {
    visibility: hidden;
  }
  @media print {
    :host {
      break-inside: avoid;
    }
    .frame > :not(.view, canvas, .marks, .poster, .annotations, .overlay, .steps, .stand-in, .error) {
      display: none !important;
    }
    .view {
      outline: none;
    }
    .poster {
      -webkit-print-color-adjust: exact;
      print-color-adjust: exact;
    }
    /* The last picture of another model, and a poster that did not come. */
    .view:has(~ .stand-in) canvas,
    .poster .broken {
      visibility: hidden;
    }
    .stage:not(.printing) .stand-in:not(.postered),
    .stage:not(.printing) .poster:has(.broken) ~ .stand-in {
      position: absolute;
      inset: 0;
      display: grid;
      place-content: center;
      padding: 12px;
      border: 1px solid #888;
      border-radius: inherit;
      text-align: center;
      overflow-wrap: anywhere;
    }
    .stage .frame .stand-in:has(~ .error:not([hidden])) {
      align-content: start !important;
    }
    .error {
      border-color: #888;
      background: #fff;
      color: #000;
    }
  }
`;
