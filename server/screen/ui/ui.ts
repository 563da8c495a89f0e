// The UIs that are attached to a seat, and what they can do.
import type { ApiValue } from '../../editor/api-values.ts';
import { attached } from '../../editor/attached.ts';
import type { Context } from '../../editor/context.ts';
import { isSameStamp, type Stamp } from '../../editor/geometry/stamps.ts';
import { type Message } from '../../editor/messages.ts';
import type { Seat } from '../../editor/seat.ts';
import type { ByteString } from '../../text/bytes.ts';

/** What a UI can show itself. It takes effect only if all UIs of the seat can. */
export const widgetExtensions = ['cmdline', 'popupmenu', 'tabline', 'wildmenu', 'messages'] as const;
/** How a UI wants grids to be sent. */
export const gridExtensions = ['linegrid', 'multigrid', 'hlstate', 'termcolors'] as const;

export type Extension = (typeof widgetExtensions)[number] | (typeof gridExtensions)[number];

/** Each entry is an event's name, followed by the arguments of one or more events of that name. */
export type EventBatch = readonly (readonly ApiValue[])[];

/** What a UI has been told so far. A new one makes the next frame tell it everything. */
export class Knowledge {
  private readonly told = new Map<string, Stamp>();

  /** Tells whether `stamp` differs from the last one under `key`, and keeps it. */
  learns(key: string, stamp: Stamp, initial?: Stamp): boolean {
    const old = this.told.get(key) ?? initial;
    if (old && isSameStamp(old, stamp)) return false;
    this.told.set(key, stamp);
    return true;
  }

  forget(key: string): void {
    this.told.delete(key);
  }
}

export class Ui {
  readonly extensions = new Set<Extension>();
  knowledge = new Knowledge();
  width = 0;
  height = 0;
  isRgb = true;
  /** Its extensions apply even if other UIs lack them. */
  overrides = false;
  readonly terminal = { name: '' as ByteString, colors: 0, hasInput: false, hasOutput: false };
  /** The descriptor from which it wants `-` to be read at start-up. */
  inputDescriptor: number | undefined;
  /** What it has said about its own popup menu. */
  menuHeight = 0;
  menuBounds: { width: number; height: number; row: number; column: number } | undefined;
  private batch: ApiValue[][] = [];

  /** A UI without a channel is a script, which gets no grids. */
  constructor(
    readonly channel: number | undefined,
    private readonly deliver: (ctx: Context, batch: EventBatch) => void,
  ) {}

  /** Whether it gets a widget's events while that is external. A client does, even if a script has asked for that. */
  hears(extension: Extension): boolean {
    return this.channel !== undefined || this.extensions.has(extension);
  }

  emit(name: string, ...values: ApiValue[]): void {
    const last = this.batch.at(-1);
    if (last?.[0] === name) last.push(values);
    else this.batch.push([name, values]);
  }

  /** Emits an event unless the last one under `key` had the same plain values. */
  tell(key: string, name: string, ...values: (string | number | boolean)[]): void {
    if (this.knowledge.learns(key, [name, ...values])) this.emit(name, ...values);
  }

  /** Sends what has been emitted, if anything has. */
  flush(ctx: Context): void {
    if (this.batch.length === 0) return;
    if (this.channel !== undefined) this.emit('flush');
    const { batch } = this;
    this.batch = [];
    this.deliver(ctx, batch);
  }
}

export const audienceOf = attached((_seat: Seat) => ({
  /** Those with a channel, oldest first. */
  uis: [] as readonly Ui[],
  /** Scripts, by their namespace. */
  scripts: new Map<number, Ui>(),
  extensions: new Set<Extension>(),
  /** A script has asked for a frame or read the screen, so it is kept up although nobody sees it. */
  isWatched: false,
  /** The last message from before that, which a script may be looking for. */
  unseenMessage: undefined as Message | undefined,
}));

export function uisOf(seat: Seat): readonly Ui[] {
  return audienceOf(seat).uis;
}

/** Those that are sent the events of a widget. */
export function uisWith(seat: Seat, extension: Extension): Ui[] {
  const { uis, scripts, extensions } = audienceOf(seat);
  return extensions.has(extension) ? [...uis, ...scripts.values()].filter((ui) => ui.hears(extension)) : [];
}

export function hasExtension(seat: Seat, extension: Extension): boolean {
  return audienceOf(seat).extensions.has(extension);
}

export function isScreenInUse(seat: Seat): boolean {
  const { uis, isWatched } = audienceOf(seat);
  return isWatched || uis.length > 0;
}

/** Emits an event to every UI. It is sent with the next frame. */
export function broadcast(ctx: Context, name: string, ...values: ApiValue[]): void {
  for (const ui of uisOf(ctx.seat)) ui.emit(name, ...values);
}

/** 't_Co' */
export function colorCountOf(seat: Seat): number {
  return uisOf(seat).at(-1)?.terminal.colors || 256;
}
