import { readEditorFontSize } from './virtual-list';

/** Details and badges are drawn at this fraction of the editor's font size. The style sheets use the same number. */
export const SMALL_TEXT_SCALE = 0.9;

let canvas: OffscreenCanvasRenderingContext2D | null | undefined;
let canvasFont = '';

/** Measures a text in pixels without a layout of the page. It is in the editor's font, or in that of a row's detail. */
export function measureText(text: string, style: 'editor' | 'detail' = 'editor'): number {
  const size = readEditorFontSize() * (style === 'editor' ? 1 : SMALL_TEXT_SCALE);
  const variable = style === 'editor' ? '--vscode-editor-font-family' : '--vscode-font-family';
  const font = `${size}px ${document.documentElement.style.getPropertyValue(variable) || 'monospace'}`;
  canvas ??= new OffscreenCanvas(0, 0).getContext('2d');
  if (!canvas) return text.length * size * 0.6;
  if (font !== canvasFont) canvas.font = canvasFont = font;
  return canvas.measureText(text).width;
}
