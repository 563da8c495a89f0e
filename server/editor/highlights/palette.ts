import type { ByteString } from '../../text/bytes.ts';
import { attached } from '../attached.ts';
import type { Context } from '../context.ts';
import type { Editor } from '../editor.ts';
import type { Window } from '../window.ts';
import { styleOf } from './definition.ts';
import { type GroupTable, groupTableOf } from './group-table.ts';
import { type Overrides, overridesFor, resolveGroup } from './resolve.ts';
import { plainStyle, type Style } from './style.ts';
import { type StyleTable, styleTableOf } from './style-table.ts';

/** Turns groups into the numbers of styles, for one set of overrides. It is replaced whenever a group changes. */
export class Palette {
  private readonly byId = new Map<number, number>();
  private readonly byName = new Map<string, number>();

  constructor(
    private readonly groups: GroupTable,
    readonly styles: StyleTable,
    private readonly overrides?: Overrides,
  ) {}

  /** The style of a group; plain for 0 or an unknown id. */
  group(id: number): number {
    let style = this.byId.get(id);
    if (style === undefined) {
      if (!this.groups.has(id)) return 0;
      this.byId.set(id, (style = this.resolve(id)));
    }
    return style;
  }

  /** The style of groups that are laid over each other, the last on top. */
  stack(ids: readonly number[]): number {
    let style = 0;
    for (const id of ids) style = this.styles.combine(style, this.group(id));
    return style;
  }

  /** The style of one of the editor's own groups. */
  named(name: string): number {
    let style = this.byName.get(name);
    if (style === undefined) this.byName.set(name, (style = this.resolve(this.groups.ensure(name), name)));
    return style;
  }

  get hasOverrides(): boolean {
    return (this.overrides?.size ?? 0) > 0;
  }

  /** The style of a group, if the overrides change it. */
  overridden(name: string): number | undefined {
    const isChanged = this.overrides && resolveGroup(this.groups, this.groups.find(name), this.overrides).isOverridden;
    return isChanged ? this.named(name) : undefined;
  }

  private resolve(id: number, interfaceName?: ByteString): number {
    const resolved = resolveGroup(this.groups, id, this.overrides);
    const style = styleOf(resolved.definition, this.groups.normal);
    if (!interfaceName && this.styles.intern(style) === 0) return 0;
    const groupName = this.groups.get(resolved.id).name;
    return this.styles.intern(style, { kind: interfaceName ? 'ui' : 'syntax', interfaceName, groupName });
  }
}

const noOverrides: Overrides = new Map();

const cacheOf = attached((_editor: Editor) => ({
  version: -1,
  generation: -1,
  palettes: new WeakMap<Overrides, Palette>(),
  defaults: { background: '', palette: undefined as Palette | undefined, style: plainStyle },
}));

/** The palette of a window, or of what lies outside all windows. */
export function paletteOf(ctx: Context, window?: Window): Palette {
  const cache = cacheOf(ctx.editor);
  const groups = groupTableOf(ctx.editor);
  const styles = styleTableOf(ctx.editor);
  const overrides = overridesFor(ctx, window);
  if (cache.version !== groups.version || cache.generation !== styles.generation) {
    cache.version = groups.version;
    cache.generation = styles.generation;
    cache.palettes = new WeakMap();
  }
  let palette = cache.palettes.get(overrides ?? noOverrides);
  if (!palette) cache.palettes.set(overrides ?? noOverrides, (palette = new Palette(groups, styles, overrides)));
  return palette;
}

/** The style that lies under everything in a window. It is plain where the global Normal applies. */
export function windowBackground(ctx: Context, window: Window): number {
  const palette = paletteOf(ctx, window);
  const isFloating = window.float !== undefined && !window.float.external;
  let style =
    (isFloating ? palette.overridden('NormalFloat') : undefined) ??
    palette.overridden('Normal') ??
    (isFloating ? palette.named('NormalFloat') : 0);
  if (window !== ctx.window) {
    const inactive = palette.named('NormalNC');
    const isSet = palette.styles.intern(palette.styles.get(inactive)) !== 0;
    const own = palette.hasOverrides ? style : 0;
    style = palette.overridden('NormalNC') ?? (isSet ? palette.styles.combine(inactive, own) : style);
  }
  return window.float ? palette.styles.withBlend(style, window.options.winblend) : style;
}

/** The global Normal group as it is defined: its colours may be unset. */
export function normalStyle(ctx: Context): Style {
  const { normal } = groupTableOf(ctx.editor);
  return styleOf(normal, normal);
}

/** The colours of a cell in the plain style: those of Normal, or black and white as 'background' says. */
export function defaultColors(ctx: Context): Style {
  const { defaults } = cacheOf(ctx.editor);
  const { background } = ctx.options;
  const palette = paletteOf(ctx);
  if (defaults.palette === palette && defaults.background === background) return defaults.style;
  const normal = normalStyle(ctx);
  const [ink, paper] = background === 'dark' ? [0xffffff, 0] : [0, 0xffffff];
  const style = {
    ...normal,
    foreground: normal.foreground < 0 ? ink : normal.foreground,
    background: normal.background < 0 ? paper : normal.background,
    special: normal.special < 0 ? 0xff0000 : normal.special,
  };
  return Object.assign(defaults, { palette, background, style }).style;
}
