// Keeps the page in step with the screen model: the canvas, the cursor's blinking, the title and the input field.
import type { WireValue } from '../../protocol/values.ts';
import { toText } from '../node/values.ts';
import { ScreenModel } from '../screen/screen-model.ts';
import { CanvasView } from './canvas-view.ts';

export function element<Kind extends HTMLElement>(selector: string): Kind {
  return document.querySelector(selector) as Kind;
}

export class Display {
  readonly model = new ScreenModel();
  readonly field = element<HTMLTextAreaElement>('textarea');
  readonly view = new CanvasView(element('canvas'), this.model);
  /** Events are held back until their `flush`, so that no half-drawn screen is shown. */
  private unflushed: [string, WireValue[]][] = [];
  private frame = 0;
  private blinkTimer = 0;

  constructor(private readonly onResize: () => void) {
    const canvas = element('canvas');
    const observer = new ResizeObserver(([{ devicePixelContentBoxSize, contentRect }]) => {
      const [width, height] = [contentRect.width * devicePixelRatio, contentRect.height * devicePixelRatio];
      // The browser knows how it snapped the box to pixels. Under an emulated ratio its figure is far off.
      const exact = devicePixelContentBoxSize?.[0];
      if (exact && Math.abs(exact.inlineSize - width) <= 1) this.refit(exact.inlineSize, exact.blockSize);
      else this.refit(Math.round(width), Math.round(height));
    });
    const hasExactSizes = 'devicePixelContentBoxSize' in ResizeObserverEntry.prototype;
    observer.observe(canvas, { box: hasExactSizes ? 'device-pixel-content-box' : 'content-box' });
    for (const name of ['focus', 'blur']) this.field.addEventListener(name, () => this.requestFrame());
  }

  /** What is shown stays until the new connection has sent a whole screen. */
  startOver(): void {
    this.unflushed = [];
  }

  take(name: string, values: WireValue[]): void {
    if (name !== 'flush') return void this.unflushed.push([name, values]);
    const events = this.unflushed.splice(0);
    for (const event of events) this.model.apply(...event);
    if (events.some(([kind, [option]]) => kind === 'option_set' && (option === 'guifont' || option === 'linespace')))
      this.refit();
    this.requestFrame();
  }

  private refit(width?: number, height?: number): void {
    this.view.fit(width, height);
    this.draw();
    this.onResize();
  }

  private requestFrame(): void {
    this.frame ||= requestAnimationFrame(() => this.draw());
  }

  private draw(): void {
    const { model, view, field } = this;
    this.frame = 0;
    this.blink(true, 'blinkwait');
    const { foreground, background } = view.lookOf(0);
    if (model.rows.length > 0) {
      document.documentElement.style.setProperty('--foreground', foreground);
      document.documentElement.style.setProperty('--background', background);
    }
    const { ratio, cellWidth, cellHeight, size, families } = view.font;
    field.style.left = `${(model.cursor.column * cellWidth) / ratio}px`;
    field.style.top = `${(model.cursor.row * cellHeight) / ratio}px`;
    field.style.font = `${size / ratio}px/${cellHeight / ratio}px ${families}`;
    document.title = toText(model.title) || 'vimd';
    element('#title').textContent = toText(model.title) || location.host;
    const rows = model.rows.map((cells) => toText(cells.map(({ text }) => text).join('')).trimEnd());
    element('#text').textContent = rows.join('\n');
  }

  /** Draws, and plans the next change of the cursor after the time that 'guicursor' gives under `phase`. */
  private blink(isOn: boolean, phase: 'blinkwait' | 'blinkon' | 'blinkoff'): void {
    const { cursorShape, isBusy } = this.model;
    const hasFocus = document.activeElement === this.field && document.hasFocus();
    this.view.draw(isBusy || !isOn ? 'hidden' : hasFocus ? 'solid' : 'hollow');
    clearTimeout(this.blinkTimer);
    if (!hasFocus || !cursorShape?.get('blinkon') || !cursorShape.get('blinkoff')) return;
    const delay = Number(cursorShape.get(phase) || cursorShape.get('blinkon'));
    this.blinkTimer = window.setTimeout(() => this.blink(!isOn, isOn ? 'blinkoff' : 'blinkon'), delay);
  }
}
