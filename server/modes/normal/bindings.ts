// Finds the declaration for the keys that were typed.
import { attached } from '../../editor/attached.ts';
import type { Editor } from '../../editor/editor.ts';
import type { Key } from '../../editor/mode.ts';
import type { ByteString } from '../../text/bytes.ts';
import { parseKeys, splitKeys } from '../../text/keys.ts';
import { type InsertCommand, type KeyBinding, keyBindingsOf, type KeyMode, type NormalBinding } from './declaration.ts';

class KeyTable {
  readonly bindings = new Map<ByteString, NormalBinding>();
  /** The starts of longer sequences. */
  readonly prefixes = new Set<ByteString>();

  add(keys: readonly Key[], binding: NormalBinding): void {
    this.bindings.set(keys.join(''), binding);
    for (let length = 1; length < keys.length; length++) this.prefixes.add(keys.slice(0, length).join(''));
  }
}

class KeyIndex {
  readonly normal = new KeyTable();
  readonly visual = new KeyTable();
  readonly operatorPending = new KeyTable();
  readonly insert = new Map<Key, InsertCommand>();
  /** How many of the declarations are in the tables. */
  size = 0;

  constructor(readonly declarations: readonly KeyBinding[]) {}

  add(binding: KeyBinding): void {
    for (const notation of [binding.keys].flat()) {
      const keys = splitKeys(notation.includes('<') ? parseKeys(notation) : notation);
      if (binding.role === 'insert') this.insert.set(keys[0], binding);
      else for (const mode of modesOf(binding)) this[mode].add(keys, binding);
    }
  }
}

function modesOf(binding: NormalBinding): readonly KeyMode[] {
  return binding.modes ?? (binding.role === 'motion' ? ['normal', 'visual', 'operatorPending'] : ['normal', 'visual']);
}

const indexOf = attached((editor: Editor) => new KeyIndex(keyBindingsOf(editor)));

export function keyIndexOf(editor: Editor): KeyIndex {
  const index = indexOf(editor);
  while (index.size < index.declarations.length) index.add(index.declarations[index.size++]);
  return index;
}
