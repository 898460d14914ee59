/** What is used of PDFKit, whose published types lag behind it. */
declare module 'pdfkit' {
  interface TextOptions {
    features?: string[];
    lineBreak?: boolean;
    baseline?: 'alphabetic';
    fill?: boolean;
    stroke?: boolean;
    oblique?: number | false;
  }
  export class PDFDocument {
    constructor(options: {
      size: number[];
      margin: number;
      font: null;
      info: object;
      displayTitle: boolean;
      lang?: string;
    });
    info: { Title?: string };
    _font: { id: string };
    page: { height: number };
    outline: { addItem(title: string): unknown };
    addPage(): this;
    addContent(operators: string): this;
    save(): this;
    restore(): this;
    transform(...matrix: [number, number, number, number, number, number]): this;
    font(font: string | object, size: number): this;
    widthOfString(text: string, options: TextOptions): number;
    text(text: string, x: number, y: number, options: TextOptions): this;
    markContent(tag: 'Span', options: { actual: string }): this;
    endMarkedContent(): this;
    end(): void;
  }
  /** Only in its build for browsers. */
  export const registerStdFonts: ((...fonts: object[]) => void) | undefined;
}

declare module 'pdfkit/output' {
  export function toBytes(document: import('pdfkit').PDFDocument): Promise<Uint8Array<ArrayBuffer>>;
}

declare module 'pdfkit/standard-fonts/*' {
  const metrics: object;
  export default metrics;
}
