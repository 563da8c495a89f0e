import type { HostEvent } from '../exchange.ts';

/** Something that the host holds for the core. */
export interface Resource {
  write?(bytes: string): void;
  end?(): void;
  resume?(): void;
  stop?(): unknown;
  signal?(signal: string | number): void;
  resize?(width: number, height: number): void;
  /** Settles once everything written has left. */
  close(): Promise<void> | void;
}

/** How long a peer gets to read what is left when its stream is closed. */
export const closingGraceMs = 2000;

/** The host's resources by number, and the way back to the core. */
export class Resources {
  private readonly held = new Map<number, Resource>();
  private readonly closing = new Set<Promise<void>>();
  private nextId = 1;

  constructor(readonly emit: (event: HostEvent) => void) {}

  add(create: (id: number) => Resource): number {
    const id = this.nextId++;
    this.held.set(id, create(id));
    return id;
  }

  get(id: number): Resource | undefined {
    return this.held.get(id);
  }

  all(): Resource[] {
    return [...this.held.values()];
  }

  close(id: number): void {
    const closed = Promise.resolve(this.held.get(id)?.close());
    this.held.delete(id);
    this.closing.add(closed);
    void closed.then(() => this.closing.delete(closed));
  }

  async closeAll(): Promise<void> {
    for (const id of [...this.held.keys()]) this.close(id);
    await Promise.all(this.closing);
  }
}
