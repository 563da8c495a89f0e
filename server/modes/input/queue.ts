// The keys that wait to be read, and what is known about the last one that was.
import type { Context } from '../../editor/context.ts';
import { attached } from '../../editor/attached.ts';
import type { Key, KeyRequest } from '../../editor/mode.ts';
import type { Seat } from '../../editor/seat.ts';
import type { ByteString } from '../../text/bytes.ts';

/**
 * What a key may still become. `script`: only a mapping that starts with `<SID>`. `abbreviations`: no mapping, but it
 * may end an abbreviation.
 */
export type Remap = 'all' | 'none' | 'script' | 'abbreviations';

/** A cell, from 0, of a grid; grid 0 is the screen as the user sees it. */
export interface MousePlace {
  readonly grid: number;
  readonly row: number;
  readonly column: number;
}

export interface KeyTraits {
  readonly remap: Remap;
  /** It came from the user, not from a mapping, macro or script. */
  readonly isTyped: boolean;
  readonly isSilent?: boolean;
  /** It was read once before, so it has been recorded and reported. */
  readonly isPutBack?: boolean;
  /** Although it was put back, mappings have not had it yet. */
  readonly isUnmapped?: boolean;
  /** A typed CTRL-C that is not mapped. */
  readonly isInterrupt?: boolean;
  /** It was made up to cancel a mode, because `:normal` had no more keys. */
  readonly isFiller?: boolean;
  /** It is part of an abbreviation's expansion, and so ends no other abbreviation. */
  readonly isFromAbbreviation?: boolean;
  /** For a mouse key. */
  readonly mouse?: MousePlace;
}

export const typedTraits: KeyTraits = { remap: 'all', isTyped: true };

/** A queue that is cheap to take from and add to at the front. */
export class KeyQueue {
  /** Both arrays hold the last key first. */
  private keys: Key[] = [];
  private traits: KeyTraits[] = [];

  get length(): number {
    return this.keys.length;
  }

  keyAt(index: number): Key {
    return this.keys[this.keys.length - 1 - index];
  }

  traitsAt(index: number): KeyTraits {
    return this.traits[this.keys.length - 1 - index];
  }

  replaceAt(index: number, key: Key): void {
    this.keys[this.keys.length - 1 - index] = key;
  }

  drop(count: number): void {
    for (let left = count; left > 0; left--) {
      this.keys.pop();
      this.traits.pop();
    }
  }

  prepend(keys: readonly Key[], traits: KeyTraits): void {
    for (let index = keys.length - 1; index >= 0; index--) {
      this.keys.push(keys[index]);
      this.traits.push(traits);
    }
  }

  append(keys: readonly Key[], traits: KeyTraits): void {
    this.keys = keys.toReversed().concat(this.keys);
    this.traits = keys.map(() => traits).concat(this.traits);
  }

  /** Moves all keys of `other` to the end of this queue. */
  takeFrom(other: KeyQueue): void {
    this.keys = other.keys.concat(this.keys);
    this.traits = other.traits.concat(this.traits);
    other.drop(other.length);
  }

  /** Drops the keys up to the first typed one. */
  dropUntyped(): void {
    while (this.length > 0 && !this.traitsAt(0).isTyped) this.drop(1);
  }
}

/** Gets each key with the typed keys behind it, as runs of keys. Returning true discards the key. */
export type KeyObserver = (key: ByteString, typed: ByteString) => boolean;

export class InputState {
  /** The typeahead: keys of mappings, macros and `feedkeys()`, and typed keys that have been looked at. */
  pending = new KeyQueue();
  /** Keys from clients. They join `pending` when it has none to give, which never happens within `:normal`. */
  arrived = new KeyQueue();
  /** The first bytes of a character whose rest a client has still to send. */
  unfinishedCharacter: ByteString = '';
  /** What `inputsave()` has set aside. */
  readonly saved: { readonly pending: KeyQueue; readonly arrived: KeyQueue }[] = [];

  lastKey: Key = '';
  lastTraits: KeyTraits = { remap: 'all', isTyped: false };
  /** Typed keys that no observer has been told about yet. */
  unreported: ByteString = '';
  observer: KeyObserver | undefined;
  /** Sees each key before the mode does, and may keep it: the filters of popups. */
  keyFilter: { blocksMappings(ctx: Context): boolean; takes(ctx: Context, key: Key): boolean } | undefined;
  isObserving = false;

  /** The typed keys so far, while `q` records. */
  recording: ByteString | undefined;
  /** How much of `recording` the last key read accounts for, in bytes. */
  lastRecordedLength = 0;
  /** The register whose keys are being read, or ''. */
  executingRegister = '';

  /** Above 0, a mode that runs out of keys is cancelled, as in `:normal`. */
  scriptedDepth = 0;
  /** Above 0, an `<expr>` mapping is being evaluated. */
  expressionDepth = 0;
  /** Mappings applied since a key was last given to a mode. */
  mappingDepth = 0;
  /** A mapping has just turned Select mode into Visual mode, so the request for Select mode's key is out of date. */
  borrowsVisualMode = false;
  /** The keys at the front may become a mapping, and whether 'timeoutlen' has passed since the last one came. */
  partial: 'no' | 'waiting' | 'timedOut' = 'no';
  /** The request of the innermost mode, while it has no key. */
  awaited: KeyRequest | undefined;
  /** The depth of the event loop at which it waits. Deeper than that, a request or timer is at work. */
  waitDepth = 0;
  /** A key has been read since the editor last waited. */
  wasKeyRead = false;
  /** Where the mouse was for the last mouse key read. */
  mouse: MousePlace = { grid: 0, row: 0, column: 0 };
  /** Running code was stopped for a CTRL-C that has not arrived as a key yet. */
  isInterruptSpent = false;
}

export const inputOf = attached((_seat: Seat) => new InputState());
