import type { ByteString } from '../../text/bytes.ts';
import { attached } from '../attached.ts';
import type { Editor } from '../editor.ts';
import { blendStyles, combineStyles, plainStyle, type Style } from './style.ts';

/** Where a style came from, for UIs with `ext_hlstate`. */
export interface StyleSource {
  readonly kind: 'ui' | 'syntax' | 'term';
  readonly interfaceName?: ByteString;
  readonly groupName?: ByteString;
}

export interface StyleEntry {
  readonly style: Style;
  /** Lowest first. Empty unless the table tracks sources. */
  readonly sources: readonly (StyleSource & { readonly id: number })[];
}

/** Beyond this many entries the table starts again, between two frames. */
const crowdedSize = 60000;
const pairFactor = 2 ** 24;

function keyOf(style: Style): string {
  const { attributes, foreground, background, special, blend, url = '' } = style;
  const terminal = `${style.terminalAttributes} ${style.terminalForeground} ${style.terminalBackground}`;
  return `${attributes} ${foreground} ${background} ${special} ${terminal} ${blend} ${url}`;
}

/** Gives each distinct style a number, which is what cells hold and UIs are sent. 0 is the plain style. */
export class StyleTable {
  entries: StyleEntry[] = [];
  /** Goes up when the table starts again, which makes every number given out so far meaningless. */
  generation = 0;
  /** Styles that look alike are kept apart if they come from different groups. */
  tracksSources = false;
  private readonly ids = new Map<string, number>();
  private readonly combinations = new Map<number, number>();
  private readonly blends = new Map<number, number>();
  private blendDefaults = plainStyle;

  constructor() {
    this.reset();
  }

  get isCrowded(): boolean {
    return this.entries.length > crowdedSize;
  }

  reset(): void {
    this.generation++;
    this.entries = [{ style: plainStyle, sources: [] }];
    for (const cache of [this.ids, this.combinations, this.blends]) cache.clear();
    this.ids.set(keyOf(plainStyle), 0);
  }

  get(id: number): Style {
    return this.entries[id].style;
  }

  intern(style: Style, source?: StyleSource): number {
    if (!source || !this.tracksSources) return this.add(style, '', []);
    const { kind, interfaceName, groupName } = source;
    return this.add(style, `${kind} ${interfaceName} ${groupName}`, [{ ...source, id: this.entries.length }]);
  }

  /** `top` laid over `base`. */
  combine(base: number, top: number): number {
    if (base === 0 || top === 0) return base || top;
    const pair = base * pairFactor + top;
    let id = this.combinations.get(pair);
    if (id === undefined) {
      id = this.addDerived(combineStyles(this.get(base), this.get(top)), base, top);
      this.combinations.set(pair, id);
    }
    return id;
  }

  /** `front` as glass over `back`; see `blendStyles`. `defaults` must be the same object while its colours are. */
  blend(back: number, front: number, showsBack: boolean, defaults: Style): number {
    if (defaults !== this.blendDefaults) this.blends.clear();
    this.blendDefaults = defaults;
    const pair = (back * pairFactor + front) * (showsBack ? -1 : 1);
    let id = this.blends.get(pair);
    if (id === undefined) {
      id = this.addDerived(blendStyles(this.get(back), this.get(front), showsBack, defaults), back, front);
      this.blends.set(pair, id);
    }
    return id;
  }

  /** The style with this much blending, unless it has an amount of its own. */
  withBlend(id: number, percent: number): number {
    const { style, sources } = this.entries[id];
    if (percent <= 0 || style.blend >= 0) return id;
    return this.add({ ...style, blend: percent }, sources.map((source) => source.id).join(), sources);
  }

  private addDerived(style: Style, first: number, second: number): number {
    const sources = [...this.entries[first].sources, ...this.entries[second].sources];
    return this.add(style, sources.map(({ id }) => id).join(), sources);
  }

  private add(style: Style, origin: string, sources: StyleEntry['sources']): number {
    const key = keyOf(style) + origin;
    let id = this.ids.get(key);
    if (id === undefined) this.ids.set(key, (id = this.entries.push({ style, sources }) - 1));
    return id;
  }
}

export const styleTableOf = attached((_editor: Editor) => new StyleTable());
