// The variables of a call, seen as the Dictionaries `l:` and `a:`.
import { VimDict, VimList, type VimValue } from '../../editor/values.ts';
import type { ByteString } from '../../text/bytes.ts';
import type { Frame, Layout } from './frame.ts';

/** A live view of the slots of a frame. */
class SlotEntries extends Map<ByteString, VimValue> {
  constructor(
    private readonly layout: Layout,
    private readonly slots: (VimValue | undefined)[],
  ) {
    super();
  }

  private snapshot(): Map<ByteString, VimValue> {
    const entries = new Map<ByteString, VimValue>();
    for (const [name, slot] of this.layout.slots) {
      const value = this.slots[slot];
      if (value !== undefined && !name.startsWith('a:')) entries.set(name, value);
    }
    return entries;
  }

  override get(key: ByteString): VimValue | undefined {
    return this.slots[this.layout.slots.get(key) ?? this.slots.length];
  }

  override has(key: ByteString): boolean {
    return this.get(key) !== undefined;
  }

  override set(key: ByteString, value: VimValue): this {
    this.slots[this.layout.slotOf(key)] = value;
    return this;
  }

  override delete(key: ByteString): boolean {
    const existed = this.has(key);
    if (existed) this.slots[this.layout.slotOf(key)] = undefined;
    return existed;
  }

  override get size(): number {
    return this.snapshot().size;
  }

  override keys(): MapIterator<ByteString> {
    return this.snapshot().keys();
  }

  override values(): MapIterator<VimValue> {
    return this.snapshot().values();
  }

  override entries(): MapIterator<[ByteString, VimValue]> {
    return this.snapshot().entries();
  }

  override [Symbol.iterator](): MapIterator<[ByteString, VimValue]> {
    return this.entries();
  }
}

export function localScope(frame: Frame, layout: Layout): VimDict {
  const extras = (frame.extras ??= {});
  if (extras.locals) return extras.locals;
  const locals = (extras.locals = new VimDict(new SlotEntries(layout, frame.slots)));
  if (locals.get('self') instanceof VimDict) locals.guard('self', { isReadOnly: true, isFixed: true });
  return locals;
}

function moreArguments(frame: Frame): VimList {
  const more = ((frame.extras ??= {}).more ??= new VimList());
  more.lock = 'fixed';
  return more;
}

/** The arguments that no parameter names: `a:0`, `a:000`, `a:1`, `a:firstline`. */
export function implicitArgument(frame: Frame, key: ByteString): VimValue | undefined {
  switch (key) {
    case '0':
      return frame.extras?.more?.items.length ?? 0;
    case '000':
      return moreArguments(frame);
    case 'firstline':
      return frame.extras?.range?.first ?? frame.cursorLine;
    case 'lastline':
      return frame.extras?.range?.last ?? frame.cursorLine;
    default:
      return frame.extras?.more?.items[Number(key) - 1];
  }
}

export function argumentScope(frame: Frame, layout: Layout): VimDict {
  const extras = (frame.extras ??= {});
  if (extras.arguments) return extras.arguments;
  const scope = (extras.arguments = new VimDict());
  for (const [name, slot] of layout.slots) {
    const value = frame.slots[slot];
    if (value !== undefined && name.startsWith('a:')) scope.set(name.slice(2), value);
  }
  const numbers = moreArguments(frame).items.map((_item, index) => `${index + 1}`);
  for (const key of ['0', '000', 'firstline', 'lastline', ...numbers])
    scope.set(key, implicitArgument(frame, key) ?? null);
  return scope.freeze();
}
