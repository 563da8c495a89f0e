// The tree of split windows. Heights and widths follow the same rules, so all of it is written for either axis.
import type { Window } from '../window.ts';

export type Axis = 'height' | 'width';

/**
 * A rectangle of the screen: one window with the status line below it and the separator to its right, or two or more
 * frames in a line. A frame and its parent never divide along the same axis.
 */
export class Frame {
  parent: Frame | undefined;
  children: Frame[] = [];
  /** The axis along which the children lie: `height` for one above the other. */
  axis: Axis | undefined;
  window: Window | undefined;
  height = 0;
  width = 0;

  static around(window: Window): Frame {
    const frame = new Frame();
    frame.window = window;
    frame.height = window.height + Number(window.hasStatusLine);
    frame.width = window.width;
    return (window.frame = frame);
  }

  get root(): Frame {
    return this.parent?.root ?? this;
  }

  get siblings(): readonly Frame[] {
    return this.parent?.children ?? [this];
  }

  get index(): number {
    return this.siblings.indexOf(this);
  }

  /** From the top left. */
  windows(): Window[] {
    return this.window ? [this.window] : this.children.flatMap((child) => child.windows());
  }

  /** Whether it reaches the bottom, or the right edge, of the whole layout. */
  isAtEnd(axis: Axis): boolean {
    const { parent } = this;
    return !parent || ((parent.axis !== axis || parent.children.at(-1) === this) && parent.isAtEnd(axis));
  }

  /** Whether 'winfixheight' or 'winfixwidth' holds its size. */
  isFixed(axis: Axis): boolean {
    if (this.window) return axis === 'height' ? this.window.options.winfixheight : this.window.options.winfixwidth;
    const isFixed = (child: Frame): boolean => child.isFixed(axis);
    return this.axis === axis ? this.children.every(isFixed) : this.children.some(isFixed);
  }

  /** The most windows that a line along `axis` passes through. */
  depth(axis: Axis): number {
    return this.measure(axis, () => 1);
  }

  /** Adds up a size of each window along `axis`, and takes the greatest across it. */
  measure(axis: Axis, sizeOf: (window: Window, frame: Frame) => number): number {
    if (this.window) return sizeOf(this.window, this);
    const sizes = this.children.map((child) => child.measure(axis, sizeOf));
    return this.axis === axis ? sizes.reduce((sum, size) => sum + size) : Math.max(...sizes);
  }

  /** Puts `added` next to this frame. Sizes along `axis` are left to the caller. */
  addBeside(added: Frame, axis: Axis, isAfter: boolean): void {
    const parent = this.parent?.axis === axis ? this.parent : this.wrap(axis);
    parent.children.splice(this.index + Number(isAfter), 0, added);
    added.parent = parent;
    added[across(axis)] = this[across(axis)];
  }

  /** Takes the frame out of the tree, and returns the root. Its room has been given to a sibling. */
  remove(): Frame {
    const parent = this.parent as Frame;
    parent.children.splice(this.index, 1);
    this.parent = undefined;
    const [kept, ...others] = parent.children;
    if (others.length > 0) return parent.root;
    const heirs = kept.axis !== undefined && kept.axis === parent.parent?.axis ? kept.children : [kept];
    parent.parent?.children.splice(parent.index, 1, ...heirs);
    for (const heir of heirs) heir.parent = parent.parent;
    return heirs[0].root;
  }

  /** Changes the order of siblings. */
  moveAfter(sibling: Frame | undefined): void {
    const { parent } = this;
    if (!parent || sibling?.parent !== parent || sibling === this) return;
    parent.children.splice(this.index, 1);
    parent.children.splice(sibling.index + 1, 0, this);
  }

  private wrap(axis: Axis): Frame {
    const { parent, height, width } = this;
    const wrapper = Object.assign(new Frame(), { parent, axis, height, width, children: [this] });
    parent?.children.splice(this.index, 1, wrapper);
    return (this.parent = wrapper);
  }
}

export function across(axis: Axis): Axis {
  return axis === 'height' ? 'width' : 'height';
}
