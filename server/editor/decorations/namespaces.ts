import type { ByteString } from '../../text/bytes.ts';
import { attached } from '../attached.ts';
import type { Editor } from '../editor.ts';
import type { Window } from '../window.ts';

/** The numbers that keep one plugin's extmarks and highlights apart from another's. */
export class Namespaces {
  readonly named = new Map<ByteString, number>();
  /** The windows that show a namespace, for those that not all windows show. */
  readonly scopes = new Map<number, ReadonlySet<Window>>();
  private nextId = 1;

  /** An empty name always makes a new one. */
  create(name: ByteString): number {
    const id = this.named.get(name) ?? this.nextId++;
    if (name !== '') this.named.set(name, id);
    return id;
  }

  exists(id: number): boolean {
    return id >= 1 && id < this.nextId;
  }

  nameOf(id: number): ByteString | undefined {
    for (const [name, each] of this.named) if (each === id) return name;
    return undefined;
  }

  isShownIn(id: number, window: Window): boolean {
    return this.scopes.size === 0 || (this.scopes.get(id)?.has(window) ?? true);
  }
}

export const namespacesOf = attached((_editor: Editor) => new Namespaces());
