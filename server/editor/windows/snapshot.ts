// Closing a help or quickfix window brings back the sizes and the current window from before it was opened, unless
// the other windows have been rearranged.
import { attached } from '../attached.ts';
import type { TabPage } from '../tab-page.ts';
import type { Window } from '../window.ts';
import type { Frame } from './frame.ts';

interface Shape {
  readonly window: Window | undefined;
  readonly axis: Frame['axis'];
  readonly height: number;
  readonly width: number;
  readonly children: readonly Shape[];
}

interface Snapshot {
  readonly shape: Shape;
  readonly current: Window;
}

const keptOf = attached((_window: Window): { snapshot?: Snapshot } => ({}));

function shapeOf({ window, axis, height, width, children }: Frame): Shape {
  return { window, axis, height, width, children: children.map(shapeOf) };
}

function hasShape(frame: Frame, shape: Shape): boolean {
  return (
    frame.window === shape.window &&
    frame.axis === shape.axis &&
    frame.children.length === shape.children.length &&
    frame.children.every((child, index) => hasShape(child, shape.children[index]))
  );
}

function applySizes(frame: Frame, { height, width, children }: Shape): void {
  Object.assign(frame, { height, width });
  frame.children.forEach((child, index) => applySizes(child, children[index]));
}

/** Call it before `added` is put into the layout. */
export function takeSnapshot(added: Window, tabPage: TabPage): void {
  keptOf(added).snapshot = { shape: shapeOf(tabPage.layout), current: tabPage.window };
}

/** Call it once `closed` is out of the layout. If it has restored the sizes, it gives the window to go back to. */
export function restoreSnapshot(closed: Window): Window | undefined {
  const { buffer, tabPage } = closed;
  const { layout } = tabPage;
  const { snapshot } = keptOf(closed);
  if (!snapshot?.current.isValid || !(buffer.isHelp || buffer.options.buftype === 'quickfix')) return undefined;
  const { shape, current } = snapshot;
  if (layout.height !== shape.height || layout.width !== shape.width || !hasShape(layout, shape)) return undefined;
  applySizes(layout, shape);
  return current.tabPage === tabPage ? current : undefined;
}
