// Gives a mode its next key: out of the typeahead, through mappings, past the recorder and the observer.
import type { Context } from '../../editor/context.ts';
import { VimError } from '../../editor/errors.ts';
import { reportCaught } from '../../editor/messages.ts';
import type { Key, KeyRequest } from '../../editor/mode.ts';
import type { ByteString } from '../../text/bytes.ts';
import { encodeKey, keyNamed, Keys, Modifier, modifiersOf, withModifiers, withoutModifiers } from '../../text/keys.ts';
import { applyLangmap } from './langmap.ts';
import { applyMapping, type MappingOutcome, takesCommandKeys } from './mapper.ts';
import { inputOf, type InputState, type KeyTraits } from './queue.ts';
import { noteTypedKey } from './typed-keys.ts';

const keypadNames =
  'Plus:+ Minus:- Divide:/ Multiply:* Point:. Comma:, Equal:= Enter:<CR> Up:<Up> Down:<Down> Left:<Left> Right:<Right>';
let keypadKeys: Map<Key, Key> | undefined;

/** A keypad key that is not mapped acts as the key with the same label. */
function withoutKeypad(key: Key): Key {
  keypadKeys ??= new Map(
    [...keypadNames.split(' ').map((pair) => pair.split(':')), ...[...'0123456789'].map((digit) => [digit, digit])].map(
      ([name, plain]) => [keyNamed(`<k${name}>`), keyNamed(plain)],
    ),
  );
  const plain = keypadKeys.get(withoutModifiers(key));
  return plain === undefined ? key : withModifiers(plain, modifiersOf(key));
}

/** An Alt chord that is not mapped is Escape and then the key, as a terminal would have sent it. */
function splitsAltChord(key: Key, traits: KeyTraits, request: KeyRequest): boolean {
  const { mappings } = request;
  return (
    modifiersOf(key) === Modifier.alt &&
    traits.isTyped &&
    !traits.isPutBack &&
    !traits.mouse &&
    !!mappings &&
    mappings !== 'terminal'
  );
}

/** Tells the observer, and returns whether it wants the key discarded. */
function isDiscarded(input: InputState, key: Key): boolean {
  if (!input.observer || input.isObserving) return false;
  const typed = input.unreported;
  input.unreported = '';
  input.isObserving = true;
  try {
    return input.observer(encodeKey(key), typed);
  } finally {
    input.isObserving = false;
    input.unreported = '';
  }
}

/** Takes the first key as it is. Gives `undefined` if it turned out to be no key for the mode. */
function takeKey(ctx: Context, input: InputState, request: KeyRequest): Key | undefined {
  const { pending } = input;
  let key = pending.keyAt(0);
  const traits = pending.traitsAt(0);
  pending.drop(1);
  if (key.length > 3 && splitsAltChord(key, traits, request)) {
    pending.prepend([Keys.escape, withoutModifiers(key)], traits);
    return undefined;
  }
  input.mappingDepth = 0;
  input.borrowsVisualMode = false;
  input.wasKeyRead = true;
  input.lastTraits = traits;
  if (traits.mouse) input.mouse = traits.mouse;
  if (traits.isPutBack) return (input.lastKey = key);
  if (traits.isTyped) {
    input.lastRecordedLength = 0;
    noteTypedKey(ctx, input, key);
  }
  if (key.length > 2 && key[0] === '\x80') key = withoutKeypad(key);
  if (isDiscarded(input, key)) {
    if (key === Keys.command || key === Keys.callback) takeCommandText(ctx);
    return request.isAtRest ? Keys.event : undefined;
  }
  if (
    (!request.isAtRest || ctx.seat.pendingKeys !== '') &&
    (key === Keys.ignore || key === Keys.nop || (key === Keys.mouseMove && !request.wantsMouseMoves))
  )
    return undefined;
  if (input.keyFilter?.takes(ctx, key)) return request.isAtRest ? Keys.event : undefined;
  input.lastKey = key;
  return ctx.options.langmap !== '' && takesCommandKeys(request) ? applyLangmap(ctx, key, traits) : key;
}

/** The next key for a mode, or `undefined` if more keys must come first. */
export function readKey(ctx: Context, input: InputState, request: KeyRequest): Key | undefined {
  const mayWait = input.scriptedDepth === 0 && input.partial !== 'timedOut';
  for (;;) {
    if (
      input.scriptedDepth === 0 &&
      input.arrived.length > 0 &&
      (input.pending.length === 0 || input.partial !== 'no')
    ) {
      input.pending.takeFrom(input.arrived);
    }
    const { pending } = input;
    if (pending.length === 0 || pending.traitsAt(0).isTyped) input.executingRegister = '';
    else ctx.editor.interrupt.poll();
    input.partial = 'no';
    if (pending.length === 0) return undefined;

    const outcome = input.keyFilter?.blocksMappings(ctx)
      ? 'none'
      : mapSafely(ctx, input, input.borrowsVisualMode ? { ...request, mappings: 'visual' } : request, mayWait);
    if (outcome === 'partial') {
      input.partial = 'waiting';
      if (input.arrived.length === 0) return undefined;
    } else if (outcome === 'none') {
      const key = takeKey(ctx, input, request);
      if (key !== undefined) return key;
    }
  }
}

function mapSafely(ctx: Context, input: InputState, request: KeyRequest, mayWait: boolean): MappingOutcome {
  try {
    return applyMapping(ctx, input, request, mayWait);
  } catch (error) {
    reportCaught(ctx, error);
    return 'replaced';
  }
}

/** Takes the text that follows `<Cmd>`, up to its carriage return. It is not mapped, and must all be there. */
export function takeCommandText(ctx: Context): ByteString {
  const input = inputOf(ctx.seat);
  let text = '';
  for (;;) {
    if (input.pending.length === 0) throw new VimError('E1255: <Cmd> mapping must end with <CR>');
    const key = input.pending.keyAt(0);
    const traits = input.pending.traitsAt(0);
    input.pending.drop(1);
    if (traits.isTyped) noteTypedKey(ctx, input, key);
    if (key === Keys.enter || key === Keys.newline) return text;
    if (key === Keys.command) throw new VimError('E1136: <Cmd> mapping must end with <CR> before second <Cmd>');
    text += key === Keys.scriptNumber ? '<SNR>' : key;
  }
}
