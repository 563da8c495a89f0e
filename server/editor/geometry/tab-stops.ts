import type { TextBuffer } from '../buffer.ts';

/** The distances between tab stops. The last one repeats. */
export type TabStops = readonly number[];

export function tabStopsOf(buffer: TextBuffer): TabStops {
  const { tabstop, vartabstop } = buffer.options;
  return vartabstop === '' || vartabstop === '0' ? [tabstop || 8] : vartabstop.split(',').map(Number);
}

/** The cells from virtual column `column` to the next tab stop. */
export function cellsToTabStop(stops: TabStops, column: number): number {
  let rest = column;
  const last = stops.length - 1;
  for (let index = 0; index < last; index++) {
    if (rest < stops[index]) return stops[index] - rest;
    rest -= stops[index];
  }
  return stops[last] - (rest % stops[last]);
}
